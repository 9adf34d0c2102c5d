package dev.codeloop.shared.ui.device;

/** A device's input. */
interface DeviceInput {
    /** In pixels from the top left of a screenshot. */
    record Point(int x, int y) {}

    void click(Point point);

    void hover(Point point);

    void drag(Point from, Point to);

    void scroll(Point point, int pixelsDown);

    /** Into the field that has the focus, in place of what it holds. */
    void type(String text, int heldCharacters);

    /** @param key as the browser names it, such as {@code Enter} or {@code ArrowDown} */
    void press(String key);
}
