package dev.codeloop.benchmarks.speed;

import dev.codeloop.shared.operations.visual.ImageDiff;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;

/** The rows about {@code image-diff}, on two screenshots as the browser encodes them. */
record ImageRaces(Bench bench) {
    private static final int ODIFF_FOUND_CHANGES = 22;

    Timing fromTheCommandLine(int rounds) {
        var folder = screenshots();
        var ours = Race.whole(() -> {
            var printed =
                    bench.run(folder, bench.codeloop(), "image-diff", "a.png", "b.png", "--out", "ours.png", "--json");
            WrongAnswer.unless(
                    printed.exit() == 1 && printed.out().contains("ours.png"), "no change was found", printed);
        });
        return new Race(1, ours, odiff(folder)).run(rounds);
    }

    /** No MCP tool compares two files, so this JVM, which has a server's options, calls the operation itself. */
    Timing warm(int rounds) {
        var folder = screenshots();
        var ours = Race.whole(() -> {
            var result = ImageDiff.between(
                    folder.resolve("a.png"), folder.resolve("b.png"), folder.resolve("ours.png"), folder);
            WrongAnswer.unless(result.changedPixels() > 0, "no change was found", result);
        });
        return new Race(2, ours, odiff(folder)).run(rounds);
    }

    private Race.Side odiff(Path folder) {
        return Race.whole(() -> {
            var printed = bench.run(folder, bench.peer("odiff"), "a.png", "b.png", "peer.png", "--antialiasing");
            WrongAnswer.unless(printed.exit() == ODIFF_FOUND_CHANGES, "odiff found no change", printed);
        });
    }

    private Path screenshots() {
        var folder = bench.folder("images");
        capture(folder, "a", 0);
        capture(folder, "b", 5);
        return folder.root();
    }

    private void capture(TestProject folder, String name, int discount) {
        if (folder.has(name + ".png")) return;
        var page = folder.write(name + ".html", Catalogue.page(120, discount))
                .root()
                .resolve(name + ".html");
        bench.succeed(
                folder.root(),
                bench.browser(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.root().resolve("profile"),
                "--hide-scrollbars",
                "--window-size=1920,5400",
                "--screenshot=" + name + ".png",
                page.toUri().toString());
        var size = Bitmap.read(folder.root().resolve(name + ".png")).size();
        WrongAnswer.unless(size.equals("1920x5400"), "the browser's screenshot has another size", size);
    }
}
