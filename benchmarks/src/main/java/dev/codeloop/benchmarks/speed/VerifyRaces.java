package dev.codeloop.benchmarks.speed;

import dev.codeloop.shared.base.json.Json;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The rows about {@code verify}. Each answer must be a pass of the right tests, reused or run as the row says. */
record VerifyRaces(Bench bench) {
    Timing unchanged(int rounds) {
        var workspace = verifiedWorkspace();
        return new Race(
                        1,
                        Race.whole(() -> check(verify(workspace, "full"), workspace.tests(), true)),
                        turborepo(workspace))
                .run(rounds);
    }

    Timing unchangedOverMcp(int rounds) {
        var workspace = verifiedWorkspace();
        try (var server = bench.serve(workspace.root(), bench.codeloop(), "mcp")) {
            server.open();
            var ours = Race.whole(() ->
                    check(server.call("codeloop_verify", Map.of()).path("structuredContent"), workspace.tests(), true));
            return new Race(3, ours, turborepo(workspace)).run(rounds);
        }
    }

    Timing full(int rounds) {
        var workspace = Workspace.single(bench);
        var bare = Race.whole(() -> bench.succeed(workspace.root(), "npm", "test"));
        return new Race(1, verifyAfterEdit(workspace, "", "full", workspace.tests()), bare).run(rounds);
    }

    Timing onePackage(int rounds) {
        var workspace = verifiedWorkspace();
        var bare = Race.whole(() -> bench.succeed(workspace.root(), "npm", "test", "--workspaces"));
        return new Race(0, verifyAfterEdit(workspace, "packages/p7/", "affected", 1), bare).run(rounds);
    }

    private Workspace verifiedWorkspace() {
        var workspace = Workspace.large(bench);
        // Turborepo's first run adds ignored files, which is a change to us.
        bench.succeed(workspace.root(), turborepoWords());
        var first = verify(workspace, "full");
        check(first.path("reused").asBoolean(false) ? first : verify(workspace, "full"), workspace.tests(), true);
        return workspace;
    }

    private Race.Side verifyAfterEdit(Workspace workspace, String packageFolder, String scope, int tests) {
        return () -> {
            workspace.edit(packageFolder);
            return Race.time(() -> check(verify(workspace, scope), tests, false));
        };
    }

    private Race.Side turborepo(Workspace workspace) {

        return Race.whole(() -> {
            var printed = bench.succeed(workspace.root(), turborepoWords());
            WrongAnswer.unless(printed.contains(workspace.tests() + " cached"), "Turborepo missed its cache", printed);
        });
    }

    private String[] turborepoWords() {
        return new String[] {bench.peer("turbo"), "run", "test", "--cache=local:rw"};
    }

    private JsonNode verify(Workspace workspace, String scope) {
        return Json.mapper()
                .readTree(bench.succeed(workspace.root(), bench.codeloop(), "verify", "--scope", scope, "--json"));
    }

    private static void check(JsonNode result, int tests, boolean reused) {
        boolean passed = result.path("status").asString("").equals("pass")
                && result.at("/tests/passed").asInt(0) == tests;
        WrongAnswer.unless(passed, "not a pass of " + tests + " tests", result);
        if (result.path("reused").asBoolean(false) != reused)
            throw new WrongAnswer(reused ? "not reused" : "reused after an edit");
    }
}
