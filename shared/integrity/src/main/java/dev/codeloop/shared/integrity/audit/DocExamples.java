package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The examples in the doc comments of one Rust file, by the item that they document. Rustdoc runs them as tests. */
final class DocExamples {
    private static final String CRATE = "//!";
    private static final Pattern ITEM = Pattern.compile(
            "(?:pub(?:\\([^)]*\\))? +)?(?:(?:const|async|unsafe|default|extern(?: \"\\w+\")?) +)*"
                    + "((?:fn|struct|enum|union|trait|mod|type|const|static|macro_rules!) +[\\p{L}\\w#]+|impl\\b[^{]*)");
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})(.*)");
    private static final Pattern RUNNING_TAG =
            Pattern.compile("rust|should_panic|compile_fail|test_harness|standalone_crate|edition\\d+|E\\d+");
    private static final Pattern ASSERTION = Pattern.compile("\\bassert\\w*!");

    /**
     * @param line that of its opening fence
     * @param code without comments and blank lines
     */
    record Example(String item, int line, List<String> tags, List<String> code) {
        boolean runs() {
            return tags.stream().allMatch(RUNNING_TAG.asMatchPredicate());
        }

        boolean expectsFailure() {
            return tags.contains("should_panic") || tags.contains("compile_fail");
        }

        boolean isLike(Example other) {
            return code.equals(other.code) && runs() == other.runs() && expectsFailure() == other.expectsFailure();
        }

        long assertions() {
            return ASSERTION.matcher(String.join("\n", code)).results().count();
        }
    }

    /** @param start the index of the line before which a comment would go */
    private record Comment(int start, List<Integer> lines) {}

    private final List<String> lines;
    private final Map<String, Comment> comments = new LinkedHashMap<>();

    DocExamples(String text) {
        lines = text.lines().toList();
        var crate = new ArrayList<Integer>();
        var pending = new ArrayList<Integer>();
        var around = new TreeMap<Integer, String>();
        var namesakes = new HashMap<String, Integer>();
        long openBrackets = 0;
        for (int index = 0; index < lines.size(); index++) {
            var line = lines.get(index).strip();
            if (lines.get(index).startsWith(CRATE)) crate.add(index);
            else if (line.startsWith("///")) pending.add(index);
            else if (openBrackets > 0 || line.startsWith("#[")) openBrackets += count(line, '[') - count(line, ']');
            else if (!line.isEmpty() && !line.startsWith("//")) {
                var item = ITEM.matcher(line);
                boolean declares = item.lookingAt();
                if (!declares && pending.isEmpty()) continue;
                int indent = lines.get(index).indexOf(line);
                around.tailMap(indent).clear();
                around.put(indent, declares ? item.group(1).strip() : line.replaceFirst("^pub |[:(,{=].*", ""));
                var path = String.join(" > ", around.values());
                comments.put(
                        path + " " + namesakes.merge(path, 1, Integer::sum),
                        new Comment(pending.isEmpty() ? index : pending.get(0), List.copyOf(pending)));
                pending.clear();
            }
        }
        comments.put(CRATE, new Comment(crate.isEmpty() ? 0 : crate.get(0), crate));
    }

    private static long count(String line, char wanted) {
        return line.chars().filter(found -> found == wanted).count();
    }

    /** The new text, with the old comment on each item that has lost an example as it was; itself if none has. */
    static String restored(String before, String after) {
        if (!before.contains("```") && !before.contains("~~~")) return after;
        var old = new DocExamples(before);
        var now = new DocExamples(after);
        var inserted = new HashMap<Integer, List<String>>();
        var dropped = new ArrayList<Integer>();
        now.comments.forEach((item, comment) -> {
            var kept = now.of(item);
            if (old.of(item).stream()
                    .filter(Example::runs)
                    .allMatch(example -> kept.stream().anyMatch(example::isLike))) return;
            dropped.addAll(comment.lines);
            // The crate's comment has to come before that of its first item.
            inserted.computeIfAbsent(comment.start, any -> new ArrayList<>())
                    .addAll(0, old.linesOf(item).stream().map(old.lines::get).toList());
        });
        if (inserted.isEmpty()) return after;
        var result = new ArrayList<String>();
        for (int index = 0; index < now.lines.size(); index++) {
            result.addAll(inserted.getOrDefault(index, List.of()));
            if (!dropped.contains(index)) result.add(now.lines.get(index));
        }
        return result.stream().map(line -> line + "\n").collect(joining());
    }

    Optional<Example> at(int line) {
        return comments.keySet().stream()
                .flatMap(item -> of(item).stream())
                .filter(example -> example.line == line)
                .findFirst();
    }

    List<Example> of(String item) {
        var examples = new ArrayList<Example>();
        var closing = "";
        for (int index : linesOf(item)) {
            var text = lines.get(index).strip().substring(CRATE.length());
            var fence = FENCE.matcher(text);
            if (closing.isEmpty()) {
                if (!fence.matches()) continue;
                closing = fence.group(1);
                var tags = Stream.of(fence.group(2).split("[\\s,]+")).filter(tag -> !tag.isEmpty());
                examples.add(new Example(item, index + 1, tags.toList(), new ArrayList<>()));
            } else if (text.strip().startsWith(closing)) {
                closing = "";
            } else {
                var code = text.strip().replaceFirst("^#( +|$)", "");
                if (!code.isEmpty() && !code.startsWith("//"))
                    examples.get(examples.size() - 1).code.add(code);
            }
        }
        return examples;
    }

    private List<Integer> linesOf(String item) {
        return Optional.ofNullable(comments.get(item)).map(Comment::lines).orElse(List.of());
    }
}
