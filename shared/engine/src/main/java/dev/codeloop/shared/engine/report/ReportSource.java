package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.LineReader;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A report file. Every parser reads through this, to get the same size limit and decoding.
 *
 * @param name the file's name in messages
 */
public record ReportSource(Path file, String name) {
    /** One line, free of colour codes, counted from 1. */
    public record Line(int number, String text) {}

    private static final int HEAD_CHARS = 256 << 10;

    /** The start of the text, for recognising its format. */
    public String head() {
        try (var reader = open()) {
            var head = CharBuffer.allocate(HEAD_CHARS);
            int count = 0;
            while (count >= 0 && head.hasRemaining()) count = reader.read(head);
            return Texts.plain(head.flip().toString());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public void forEachLine(Consumer<Line> action) {
        try (var lines = new LineReader(open())) {
            int number = 0;
            for (var text = lines.next(); text != null; text = lines.next()) {
                action.accept(new Line(++number, Texts.plain(text)));
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /**
     * @param line counted from 1; 0 if the error is not on one line
     */
    public Problem malformed(int line, String cause) {
        return new Problem(
                Problem.Code.BAD_REPORT,
                (line > 0 ? name + ":" + line : name) + ": " + cause,
                "run the tool again and let it finish writing the report");
    }

    public Problem beyondLimit(int line, String cause) {
        return new Problem(
                Problem.Code.BAD_REPORT,
                (line > 0 ? name + ":" + line : name) + ": " + cause,
                "check that it is the right file, or have the tool write several smaller reports");
    }

    public Reader open() throws IOException {
        if (Files.size(file) > ReportLimits.FILE_BYTES)
            throw beyondLimit(0, "it is larger than " + (ReportLimits.FILE_BYTES >> 30) + " GiB");
        return ReturnsAsNewlines.whereNeeded(TextFiles.open(file));
    }

    public Problem unreadable(IOException cause) {
        return Problem.io("read", file, cause);
    }
}
