package dev.codeloop.shared.evidence.run;

/** The files of a run with a verdict. Those listed after {@code DIAGNOSIS} exist only if they have content. */
public enum RunFile {
    STEPS("steps.json"),
    TESTS("tests.jsonl"),
    FINDINGS("findings.jsonl"),
    TREE("tree.json"),
    DIAGNOSIS("diagnosis.json"),
    CHANGES("changes.json"),
    COVERAGE("coverage.json"),
    FOOTPRINT("footprint.json"),
    PLAN("plan.json"),
    SHARDS("shards.json"),
    IMPORTS("imports.json");

    private final String path;

    RunFile(String path) {
        this.path = path;
    }

    public String path() {
        return path;
    }
}
