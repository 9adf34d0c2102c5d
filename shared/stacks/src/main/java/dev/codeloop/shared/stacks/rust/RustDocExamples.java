package dev.codeloop.shared.stacks.rust;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.syntax.DocExample;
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
final class RustDocExamples {
    private static final String CRATE = "//!";
    private static final Pattern ITEM = Pattern.compile(
            "(?:pub(?:\\([^)]*\\))? +)?(?:(?:const|async|unsafe|default|extern(?: \"\\w+\")?) +)*"
                    + "((?:fn|struct|enum|union|trait|mod|type|const|static|macro_rules!) +[\\p{L}\\w#]+|impl\\b[^{]*)");
    private static final Pattern FENCE = Pattern.compile("\\s*(`{3,}|~{3,})(.*)");
    private static final Pattern RUNNING_TAG =
            Pattern.compile("rust|should_panic|compile_fail|test_harness|standalone_crate|edition\\d+|E\\d+");
    private static final Pattern ASSERTION = Pattern.compile("\\bassert\\w*!");

    /** @param start the index of the line before which a comment would go */
    private record Comment(int start, List<Integer> lines) {}

    private final List<String> lines;
    private final Map<String, Comment> comments = new LinkedHashMap<>();

    RustDocExamples(String text) {
        lines = text.lines().toList();
        var crate = new ArrayList<Integer>();
        var pending = new ArrayList<Integer>();
        var around = new TreeMap<Integer, String>();
        var sameNames = new HashMap<String, Integer>();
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
                        path + " " + sameNames.merge(path, 1, Integer::sum),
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
        var old = new RustDocExamples(before);
        var now = new RustDocExamples(after);
        var inserted = new HashMap<Integer, List<String>>();
        var dropped = new ArrayList<Integer>();
        now.comments.forEach((item, comment) -> {
            var kept = now.of(item);
            if (old.of(item).stream()
                    .filter(DocExample::runs)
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

    private List<Integer> linesOf(String item) {
        return Optional.ofNullable(comments.get(item)).map(Comment::lines).orElse(List.of());
    }

    List<DocExample> all() {
        return comments.keySet().stream().flatMap(item -> of(item).stream()).toList();
    }

    private List<DocExample> of(String item) {
        var examples = new ArrayList<DocExample>();
        for (var remaining = linesOf(item).iterator(); remaining.hasNext(); ) {
            int opening = remaining.next();
            var fence = FENCE.matcher(commentText(opening));
            if (!fence.matches()) continue;
            var code = new ArrayList<String>();
            while (remaining.hasNext()) {
                var text = commentText(remaining.next()).strip();
                if (text.startsWith(fence.group(1))) break;
                // A line that starts with # is run, but not shown.
                var statement = text.replaceFirst("^#( +|$)", "");
                if (!statement.isEmpty() && !statement.startsWith("//")) code.add(statement);
            }
            examples.add(example(item, opening + 1, fence.group(2), code));
        }
        return examples;
    }

    private String commentText(int index) {
        return lines.get(index).strip().substring(CRATE.length());
    }

    private static DocExample example(String item, int line, String afterFence, List<String> code) {
        var tags = Stream.of(afterFence.split("[\\s,]+"))
                .filter(tag -> !tag.isEmpty())
                .toList();
        return new DocExample(
                item,
                line,
                tags,
                code,
                tags.stream().allMatch(RUNNING_TAG.asMatchPredicate()),
                tags.contains("should_panic") || tags.contains("compile_fail"),
                ASSERTION.matcher(String.join("\n", code)).results().count());
    }
}
