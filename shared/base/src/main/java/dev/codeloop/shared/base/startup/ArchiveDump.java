package dev.codeloop.shared.base.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.ProcessRunner;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Builds a class-data archive: lists the classes that a training run loads, dumps them, and test-starts a JVM. */
record ArchiveDump(Path scratch, ProcessRunner processes) {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final List<String> SHARING_OPTIONS = List.of("-XX:SharedArchiveFile", "-Xshare", "-Xlog");

    static List<File> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(File::new)
                .toList();
    }

    void write(Class<?> training, Path archive) throws IOException {
        var list = scratch.resolve("classes.list");
        var stage = Files.createDirectory(scratch.resolve("stage"));
        java(training, List.of("-Xshare:off", "-XX:DumpLoadedClassList=" + list), stage.toString());
        addOwnClasses(list);
        var named = "-XX:SharedArchiveFile=" + archive;
        java(training, List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list, named));
        java(training, List.of("-Xshare:on", named, "--dry-run"));
    }

    /** Adds all of CodeLoop's classes to the list, since a training run cannot use every stack and report format. */
    private static void addOwnClasses(Path list) throws IOException {
        var listed = Files.readAllLines(list).stream()
                .map(line -> line.split(" ", 2)[0])
                .collect(Collectors.toSet());
        for (var jar : classPath()) {
            try (var zip = new ZipFile(jar)) {
                var missing = zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.startsWith("dev/codeloop/") && name.endsWith(".class"))
                        .map(name -> name.substring(0, name.lastIndexOf('.')))
                        .filter(name -> !listed.contains(name))
                        .toList();
                Files.write(list, missing, StandardOpenOption.APPEND);
            }
        }
    }

    /** Starts a JVM with this one's other options, since an archive depends on some of them, such as the heap size. */
    private void java(Class<?> main, List<String> options, String... arguments) throws IOException {
        var words = new ArrayList<>(Detached.words(main));
        words.removeIf(word -> SHARING_OPTIONS.stream().anyMatch(word::startsWith));
        words.addAll(1, options);
        var output = new ByteArrayOutputStream();
        if (!processes
                .run(Command.of(scratch, words).plus(arguments), TIMEOUT, output, output)
                .succeeded()) {
            var printed = output.toString(UTF_8).strip();
            throw new IOException("java %s failed: %s"
                    .formatted(options.get(0), printed.substring(Math.max(0, printed.length() - 500))));
        }
    }
}
