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

/** Picks the key frames of a video: the first, and each at which the picture has changed and then stopped moving. */
public record KeyFrames(Ffmpeg ffmpeg) {
    private static final int FPS = 10;
    private static final int SIDE = 192;
    private static final int NOISE = 16;

    /** Fewer changed pixels than this are ignored, as for a caret or a small spinner. */
    private static final int MIN_CHANGED_PIXELS = 6;

    /** @param change the share of the picture that differs from the key frame before */
    public record Frame(long atMs, double change, Path image) {}

    private record Candidate(int index, int changed) {}

    /** @param folder receives the images */
    public List<Frame> of(Path video, Path folder, int limit) {
        // Only the file protocol, so that a playlist cannot have ffmpeg fetch anything.
        var input = "file:" + video.toAbsolutePath();
        List<Candidate> candidates;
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
            candidates = candidates(scratch.path().resolve("gray.raw"));
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Problem.io("read the frames of", video, e);
        }
        int last = candidates.isEmpty() ? 0 : candidates.get(candidates.size() - 1).index;
        var chosen = candidates.stream()
                .sorted(Comparator.comparing((Candidate candidate) -> candidate.index != last)
                        .thenComparingInt(candidate -> -candidate.changed))
                .limit(limit)
                .sorted(Comparator.comparingInt(Candidate::index))
                .toList();
        if (chosen.isEmpty())
            throw new Problem(Problem.Code.BAD_USAGE, video.getFileName() + " has no picture", "name a video");
        var select = chosen.stream()
                .map(candidate -> "eq(n\\," + candidate.index + ")")
                .collect(joining("+"));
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

    /** A picture that never stops moving still gets a frame every second. */
    private static List<Candidate> candidates(Path raw) throws IOException {
        var candidates = new ArrayList<Candidate>();
        try (var in = new BufferedInputStream(Files.newInputStream(raw))) {
            var current = in.readNBytes(SIDE * SIDE);
            byte[] key = null;
            for (int index = 0, moving = 0; current.length == SIDE * SIDE; index++) {
                var next = in.readNBytes(SIDE * SIDE);
                moving = next.length < current.length || changed(current, next) < MIN_CHANGED_PIXELS ? 0 : moving + 1;
                int changed = key == null ? SIDE * SIDE : changed(key, current);
                if (key == null || (changed >= MIN_CHANGED_PIXELS && moving % FPS == 0)) {
                    candidates.add(new Candidate(index, changed));
                    key = current;
                }
                current = next;
            }
        }
        return candidates;
    }

    private static int changed(byte[] one, byte[] other) {
        int count = 0;
        for (int at = 0; at < one.length; at++) {
            if (Math.abs((one[at] & 0xFF) - (other[at] & 0xFF)) > NOISE) count++;
        }
        return count;
    }
}
