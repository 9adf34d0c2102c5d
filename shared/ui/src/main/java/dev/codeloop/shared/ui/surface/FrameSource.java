package dev.codeloop.shared.ui.surface;

/** Supplies a recording with frames. Closing it flushes the last of them. */
public interface FrameSource extends AutoCloseable {
    /** Receives pending frames. Call it while no other call to the surface is in progress. */
    default void receiveFrames() {}

    @Override
    void close();
}
