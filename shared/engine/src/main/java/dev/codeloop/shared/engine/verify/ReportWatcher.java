package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.text.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells the reports that a step wrote from those that existed before it started. */
final class ReportWatcher {
    private record Stamp(FileTime modified, long size) {}

    private final Path directory;
    private final List<String> globs;
    private final Map<Path, Stamp> before;

    ReportWatcher(Path directory, List<String> globs) {
        this.directory = directory;
        this.globs = globs;
        this.before = stamps();
    }

    List<Path> written() {
        return stamps().entrySet().stream()
                .filter(file -> !file.getValue().equals(before.get(file.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Map<Path, Stamp> stamps() {
        var stamps = new TreeMap<Path, Stamp>();
        for (var glob : globs) {
            for (var file : Glob.of(glob).filesUnder(directory)) {
                try {
                    stamps.put(file, new Stamp(Files.getLastModifiedTime(file), Files.size(file)));
                } catch (IOException e) {
                    // The file was deleted in the meantime, so it is not a report.
                }
            }
        }
        return stamps;
    }
}
