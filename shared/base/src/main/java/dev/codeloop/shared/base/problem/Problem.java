package dev.codeloop.shared.base.problem;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** An expected failure, with a message and a hint for the user. It has no stack trace, because it is not a bug. */
public final class Problem extends RuntimeException {
    /** The {@code error.code} of the JSON output. */
    public enum Code {
        BAD_USAGE(ExitCode.BAD_INPUT),
        BAD_CONFIG(ExitCode.BAD_INPUT),
        BAD_REPORT(ExitCode.BAD_INPUT),
        BAD_IMAGE(ExitCode.BAD_INPUT),
        NO_SUCH_RUN(ExitCode.BAD_INPUT),
        DAMAGED_RUN(ExitCode.BAD_INPUT),
        IO_ERROR(ExitCode.BAD_INPUT),
        REMOTE_ERROR(ExitCode.BAD_INPUT),
        RUN_IN_PROGRESS(ExitCode.INCONCLUSIVE),
        RUN_ABORTED(ExitCode.INCONCLUSIVE),
        UNREADABLE_BASE(ExitCode.INCONCLUSIVE),
        UI_UNAVAILABLE(ExitCode.INCONCLUSIVE),
        UI_FAILED(ExitCode.FAILED),
        CANCELLED(ExitCode.INCONCLUSIVE);

        private final ExitCode exit;

        Code(ExitCode exit) {
            this.exit = exit;
        }
    }

    private final Code code;
    private final String message;
    private final String hint;

    public Problem(Code code, String message, String hint) {
        super(message, null, false, false);
        this.code = code;
        this.message = message;
        this.hint = hint;
    }

    /** @param action what was being done, such as "read" or "write" */
    public static Problem io(String action, Path path, IOException cause) {
        if (TemporaryFolder.holds(path)) return inTemporaryFolder(action + " " + path + ",", cause);
        return new Problem(
                Code.IO_ERROR,
                "could not %s %s: %s".formatted(action, path, reason(cause)),
                "check the path, its permissions and the free space on its disk");
    }

    /** @param action what was being done, such as "create a folder" */
    public static Problem inTemporaryFolder(String action, IOException cause) {
        return new Problem(
                Code.IO_ERROR,
                "could not %s in the temporary folder %s: %s".formatted(action, TemporaryFolder.path(), reason(cause)),
                "check that folder's free space and permissions, or name another with CODELOOP_JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) return "permission denied";
        if (cause instanceof NoSuchFileException) return "no such file";
        if (cause instanceof FileAlreadyExistsException inTheWay) return inTheWay.getFile() + " is in the way";
        var reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }

    public Code code() {
        return code;
    }

    public String message() {
        return message;
    }

    public String hint() {
        return hint;
    }

    /** Matches the messages of Linux, macOS and Windows, since Java has no error code for a full disk. */
    public boolean isDiskFull() {
        return code == Code.IO_ERROR
                && Stream.of("No space left", "quota exceeded", "not enough space")
                        .anyMatch(message::contains);
    }

    public ExitCode exit() {
        return code.exit;
    }
}
