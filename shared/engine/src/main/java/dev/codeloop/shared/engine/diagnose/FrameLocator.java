package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.stack.TraceFormat;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the frames of a stack trace that are in the project's own code. */
final class FrameLocator {
    /** The plain format comes last, since it also matches most frames of the others, but in the wrong order. */
    private static final List<TraceFormat> FORMATS = Stream.concat(
                    Stacks.all().stream().flatMap(stack -> stack.traceFormats().stream()), Stream.of(new PlainTrace()))
            .toList();

    private final Sources sources;

    FrameLocator(Sources sources) {
        this.sources = sources;
    }

    /**
     * @param folders the folders that a relative path may start from, relative to the root, most likely first
     */
    Optional<Location> deepestOwnFrame(String trace, List<String> folders) {
        return ownFrames(trace, folders).findFirst();
    }

    Stream<Location> ownFrames(String trace, List<String> folders) {
        return FORMATS.stream().flatMap(format -> format.frames(trace).stream()).flatMap(frame -> {
            var file = frame.jvmPackage() == null
                    ? ownFile(frame.file(), folders)
                    : jvmFile(frame.file(), frame.jvmPackage(), folders);
            return file.map(path -> Location.of(path, frame.line())).stream();
        });
    }

    private Optional<String> ownFile(String printed, List<String> folders) {
        return folders.stream()
                .map(folder -> PathNames.fromTool(sources.root(), sources.root().resolve(folder), printed))
                .filter(sources::isOwn)
                .findFirst();
    }

    /**
     * In Kotlin, Groovy and Scala the folder need not match the package, so this reads each file's package declaration.
     */
    private Optional<String> jvmFile(String name, String jvmPackage, List<String> folders) {
        return sources.named(name).stream()
                .filter(path -> sources.declaredPackage(path).equals(jvmPackage))
                .max(Comparator.comparingInt(path -> folders.stream()
                        .mapToInt(folder -> Arrays.mismatch(path.toCharArray(), folder.toCharArray()))
                        .max()
                        .orElse(0)));
    }
}
