package dev.codeloop.shared.ui.video;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the frames of a video that tell its story: the first, and each at which the picture has changed and come to rest. */
public record KeyFrames(Ffmpeg ffmpeg) {
    private static final int FPS = 10;
    private static final int SIDE = 192;
    private static final int NOISE = 16;

    /** Fewer changed cells than this are a caret or a small ornament. */
    private static final int LEAST_CHANGE = 6;

    /** @param change the share of the picture that differs from the key frame before */
    public record Frame(long atMs, double change, Path image) {}

    private record Moment(int index, int changed) {}

    /** @param folder takes the images */
    public List<Frame> of(Path video, Path folder, int limit) {
        // Only the file protocol, so that a playlist cannot have ffmpeg fetch anything.
        var input = "file:" + video.toAbsolutePath();
        List<Moment> moments;
        try (var scratch = Scratch.create()) {
            ffmpeg.run(
                    scratch.path(),
                    "-protocol_whitelist",
                    "file",
                    "-i",
                    input,
                    "-t",
                    "1800",
                    "-vf",
                    "fps=%d,scale=%d:%d:flags=area,format=gray".formatted(FPS, SIDE, SIDE),
                    "-f",
                    "rawvideo",
                    "gray.raw");
            moments = moments(scratch.path().resolve("gray.raw"));
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Problem.io("read the frames of", video, e);
        }
        int last = moments.isEmpty() ? 0 : moments.get(moments.size() - 1).index;
        var chosen = moments.stream()
                .sorted(Comparator.comparing((Moment moment) -> moment.index != last)
                        .thenComparingInt(moment -> -moment.changed))
                .limit(limit)
                .sorted(Comparator.comparingInt(Moment::index))
                .toList();
        if (chosen.isEmpty())
            throw new Problem(Problem.Code.BAD_USAGE, video.getFileName() + " has no picture", "name a video");
        var select =
                chosen.stream().map(moment -> "eq(n\\," + moment.index + ")").collect(joining("+"));
        ffmpeg.run(
                folder,
                "-protocol_whitelist",
                "file",
                "-i",
                input,
                "-vf",
                "fps=" + FPS + ",select=" + select,
                "-vsync",
                "0",
                "-frames:v",
                Integer.toString(chosen.size()),
                "key-%d.png");
        return IntStream.range(0, chosen.size())
                .mapToObj(at -> new Frame(
                        chosen.get(at).index * 1000L / FPS,
                        Math.round(1e4 * chosen.get(at).changed / (SIDE * SIDE)) / 1e4,
                        folder.resolve("key-" + (at + 1) + ".png")))
                .toList();
    }

    /** A picture that never rests still gets a frame every second. */
    private static List<Moment> moments(Path raw) throws IOException {
        var moments = new ArrayList<Moment>();
        try (var in = new BufferedInputStream(Files.newInputStream(raw))) {
            var current = in.readNBytes(SIDE * SIDE);
            byte[] key = null;
            for (int index = 0, moving = 0; current.length == SIDE * SIDE; index++) {
                var next = in.readNBytes(SIDE * SIDE);
                moving = next.length < current.length || changed(current, next) < LEAST_CHANGE ? 0 : moving + 1;
                int changed = key == null ? SIDE * SIDE : changed(key, current);
                if (key == null || (changed >= LEAST_CHANGE && moving % FPS == 0)) {
                    moments.add(new Moment(index, changed));
                    key = current;
                }
                current = next;
            }
        }
        return moments;
    }

    private static int changed(byte[] one, byte[] other) {
        int count = 0;
        for (int at = 0; at < one.length; at++) {
            if (Math.abs((one[at] & 0xFF) - (other[at] & 0xFF)) > NOISE) count++;
        }
        return count;
    }
}
