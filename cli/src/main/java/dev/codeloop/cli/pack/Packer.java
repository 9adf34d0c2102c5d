package dev.codeloop.cli.pack;

import static java.util.Objects.requireNonNull;

import dev.codeloop.cli.CodeLoopCommand;
import dev.codeloop.shared.base.text.Glob;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;

/** Completes the folder that the assembly made, for this machine, and packs it for every platform. */
public final class Packer {
    private static final String COMPLETION = "share/bash-completion/completions/codeloop";

    /** By name, since a distribution that has run also holds its class-data archive. */
    private static final Glob CONTENTS = Glob.of("{LICENSE,bin/*,lib/*.jar," + COMPLETION + "}");

    private Packer() {}

    /** @param arguments the distribution's folder, the folder for the archives, their version, and whether they are wanted */
    public static void main(String[] arguments) throws IOException, URISyntaxException {
        var distribution = Path.of(arguments[0]);
        var bundle = DriverBundle.onClassPath();
        var completion = distribution.resolve(COMPLETION);
        Files.createDirectories(requireNonNull(completion.getParent()));
        Files.writeString(completion, completion());
        bundle.write(
                Platform.of(System.getProperty("os.name"), System.getProperty("os.arch")),
                distribution.resolve(DriverBundle.IN_DISTRIBUTION));
        if (Boolean.parseBoolean(arguments[3]))
            pack(distribution, bundle, "codeloop-" + arguments[2], Files.createDirectories(Path.of(arguments[1])));
    }

    /** picocli offers an enum's constants in capitals, and the manual writes them in lower case. */
    private static String completion() {
        return Pattern.compile("_args=\\([^)]*\\)")
                .matcher(AutoComplete.bash("codeloop", CodeLoopCommand.whole()))
                .replaceAll(values -> Matcher.quoteReplacement(values.group().toLowerCase(Locale.ROOT)));
    }

    private static void pack(Path distribution, DriverBundle bundle, String folder, Path archives) throws IOException {
        var driver = archives.resolve("driver.draft");
        SortedMap<String, Path> files = new TreeMap<>();
        for (var file : CONTENTS.filesUnder(distribution))
            files.put(distribution.relativize(file).toString().replace('\\', '/'), file);
        files.put(DriverBundle.IN_DISTRIBUTION, driver);
        for (var platform : Platform.values()) {
            bundle.write(platform, driver);
            new Archive(folder, platform, files).writeTo(archives);
        }
        Files.delete(driver);
    }
}
