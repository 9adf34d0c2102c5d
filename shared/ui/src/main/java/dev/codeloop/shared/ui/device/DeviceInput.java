package dev.codeloop.shared.ui.device;

/** Sends clicks, touches and keys to a device. */
interface DeviceInput {
    /** In pixels from the top left of a screenshot. */
    record Point(int x, int y) {}

    void click(Point point);

    void hover(Point point);

    void drag(Point from, Point to);

    void scroll(Point point, int pixelsDown);

    /**
     * Replaces the text of the focused field.
     *
     * @param oldLength the length of the text to replace
     */
    void type(String text, int oldLength);

    /** @param key as the browser names it, such as {@code Enter} or {@code ArrowDown} */
    void press(String key);
}
