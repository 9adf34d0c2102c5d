package dev.codeloop.shared.ui.surface;

/** What feeds a recording with pictures. Closing it hands over the last of them. */
public interface FrameSource extends AutoCloseable {
    /** Takes in what has arrived, while no call is being served. */
    default void listen() {}

    @Override
    void close();
}
