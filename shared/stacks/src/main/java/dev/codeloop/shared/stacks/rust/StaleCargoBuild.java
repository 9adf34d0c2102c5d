package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Detects changes that Cargo would not rebuild. It rebuilds a crate only if a source's modification time is after the
 * last build, but {@code cp -p}, {@code mv} and {@code tar} keep old times. A file's ctime cannot be set back, and
 * reveals those.
 */
final class StaleCargoBuild {
    private static final Pattern BETWEEN_PATHS = Pattern.compile("(?<!\\\\) ");

    private StaleCargoBuild() {}

    /** Always false on a file system that has no change times. */
    static boolean cargoWouldMissAChange(CargoWorkspace workspace) {
        var crates = workspace.targets().stream()
                .map(target -> target.kind().equals("custom-build") ? target.packageName() : target.crateName())
                .collect(Collectors.toSet());
        // The compiler lists each crate's sources in deps/<crate>-<hash>.d, and a build script's in
        // build/<package>-<hash>/.
        var profiles = Stream.concat(Stream.of(workspace.buildDirectory()), entries(workspace.buildDirectory()))
                .map(folder -> folder.resolve("debug"));
        return profiles.flatMap(
                        profile -> Stream.concat(entries(profile.resolve("deps")), entries(profile.resolve("build"))))
                .filter(entry ->
                        crates.contains(entry.getFileName().toString().replaceFirst("-\\p{XDigit}+(\\.d)?$", "")))
                .flatMap(entry -> Files.isDirectory(entry) ? entries(entry) : Stream.of(entry))
                .filter(file -> file.toString().endsWith(".d"))
                .anyMatch(list -> isStale(list, workspace));
    }

    private static boolean isStale(Path sourceList, CargoWorkspace workspace) {
        try {
            var rule = Texts.firstLine(TextFiles.read(sourceList));
            int colon = rule.indexOf(": ");
            if (colon < 0) return false;
            var built = Files.getLastModifiedTime(sourceList);
            var sources = BETWEEN_PATHS
                    .splitAsStream(rule.substring(colon + 2))
                    .map(path -> workspace.absolute(path.replace("\\ ", " ")))
                    .filter(workspace::owns)
                    .map(Path::of)
                    .toList();
            boolean missed = false;
            for (var source : sources) {
                // If cargo sees one source as changed, it recompiles the whole crate.
                if (!Files.exists(source) || Files.getLastModifiedTime(source).compareTo(built) > 0) return false;
                // Check the folders too: moving a folder into place changes no timestamp of the files in it.
                for (var path = source; path != null && !path.equals(workspace.root()); path = path.getParent())
                    missed |= changedUnseen(path, built);
            }
            return missed;
        } catch (IOException unknown) {
            // When in doubt, rebuild: that costs only time.
            return true;
        } catch (UnsupportedOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    private static boolean changedUnseen(Path path, FileTime built) throws IOException {
        return Files.getLastModifiedTime(path).compareTo(built) <= 0
                && ((FileTime) Files.getAttribute(path, "unix:ctime")).compareTo(built) > 0;
    }

    private static Stream<Path> entries(Path folder) {
        try (var listing = Files.list(folder)) {
            return listing.toList().stream();
        } catch (IOException | UncheckedIOException e) {
            return Stream.empty();
        }
    }
}
