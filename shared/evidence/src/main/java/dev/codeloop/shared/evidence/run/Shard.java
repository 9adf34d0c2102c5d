package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of several parts of a run, counted from 1. */
public record Shard(int index, int count) {
    private static final int MAX_COUNT = 256;

    /** @throws Problem unless the text has the form 2/4 */
    public static Shard parse(String text) {
        var parts = Pattern.compile("(\\d{1,4})/(\\d{1,4})").matcher(text.strip());
        if (parts.matches()) {
            var shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.index >= 1 && shard.index <= shard.count && shard.count <= MAX_COUNT) return shard;
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "'" + Texts.clip(text, 40) + "' is no shard",
                "write it as 2/4, counting from 1, with up to " + MAX_COUNT + " shards");
    }

    /** This shard's items, assigned round-robin. Every shard must pass the list in the same order. */
    public <T> List<T> shareOf(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(at -> at % count == index - 1)
                .mapToObj(all::get)
                .toList();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
