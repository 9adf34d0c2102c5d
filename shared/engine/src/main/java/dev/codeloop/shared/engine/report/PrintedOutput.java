package dev.codeloop.shared.engine.report;

/**
 * The output of one test, in bounded memory. If it is long, the start and the end are kept and the middle is dropped.
 */
public final class PrintedOutput {
    private static final int HALF = 32 << 10;

    private final StringBuilder head = new StringBuilder();
    private final StringBuilder tail = new StringBuilder();
    private boolean cut;

    public void add(String text) {
        int room = Math.min(text.length(), HALF - head.length());
        head.append(text, 0, room);
        tail.append(text, room, text.length());
        if (tail.length() > 2 * HALF) {
            tail.delete(0, tail.length() - HALF);
            cut = true;
        }
    }

    public void addLine(String line) {
        add(line + "\n");
    }

    public String text() {
        return head + (cut ? "\n…\n" : "") + tail;
    }
}
