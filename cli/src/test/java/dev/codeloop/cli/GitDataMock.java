package dev.codeloop.cli;

import static java.util.Objects.requireNonNull;

import dev.codeloop.cli.GitHubMock.Reply;
import dev.codeloop.shared.base.text.Digests;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** The endpoints for trees, commits and references of {@link GitHubMock}. */
final class GitDataMock {
    private record Commit(String tree, List<String> parents) {}

    final Map<String, String> branches = new ConcurrentHashMap<>();

    private final Map<String, SortedMap<String, String>> trees = new ConcurrentHashMap<>();
    private final Map<String, Commit> commits = new ConcurrentHashMap<>();

    SortedMap<String, String> files(String branch) {
        return requireNonNull(trees.get(tip(branch).tree));
    }

    List<String> parents(String branch) {
        return tip(branch).parents;
    }

    /** As another job would. */
    void push(String branch, String path, String content) {
        var files = new TreeMap<>(files(branch));
        files.put(path, content);
        branches.put(branch, keep(commits, new Commit(keep(trees, files), List.of(branches.get(branch)))));
    }

    private Commit tip(String branch) {
        return requireNonNull(commits.get(branches.get(branch)));
    }

    Reply answer(String request, JsonNode body) {
        var last = request.replaceFirst(".*/(heads|commits)/", "");
        if (request.startsWith("GET /git/ref/heads/"))
            return branches.containsKey(last)
                    ? new Reply(200, Map.of("object", Map.of("sha", branches.get(last))))
                    : Reply.error(404, "Not Found");
        if (request.startsWith("GET /git/commits/"))
            return new Reply(200, Map.of("tree", Map.of("sha", requireNonNull(commits.get(last)).tree)));
        if (request.startsWith("PATCH /git/refs/heads/")) return move(last, body);
        return switch (request) {
            case "POST /git/trees" -> tree(body);
            case "POST /git/commits" ->
                new Reply(
                        201,
                        Map.of(
                                "sha",
                                keep(
                                        commits,
                                        new Commit(
                                                body.path("tree").asString(),
                                                body.path("parents")
                                                        .valueStream()
                                                        .map(JsonNode::asString)
                                                        .toList()))));
            case "POST /git/refs" ->
                branches.putIfAbsent(
                                        body.path("ref").asString().substring("refs/heads/".length()),
                                        body.path("sha").asString())
                                == null
                        ? new Reply(201, body)
                        : Reply.error(422, "Reference already exists");
            default -> Reply.error(404, "Not Found");
        };
    }

    private Reply tree(JsonNode body) {
        SortedMap<String, String> files =
                new TreeMap<>(trees.getOrDefault(body.path("base_tree").asString(""), new TreeMap<>()));
        body.path("tree")
                .forEach(file -> files.put(
                        file.path("path").asString(), file.path("content").asString()));
        return new Reply(201, Map.of("sha", keep(trees, files)));
    }

    private Reply move(String branch, JsonNode body) {
        var commit = body.path("sha").asString();
        if (!body.path("force").asBoolean(false)
                && !requireNonNull(commits.get(commit)).parents.contains(branches.get(branch)))
            return Reply.error(422, "Update is not a fast forward");
        branches.put(branch, commit);
        return new Reply(200, body);
    }

    private static <T> String keep(Map<String, T> objects, T object) {
        var id = Digests.sha256(object.toString()).substring(0, 40);
        objects.put(id, object);
        return id;
    }
}
