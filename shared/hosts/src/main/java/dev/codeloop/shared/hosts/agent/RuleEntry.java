package dev.codeloop.shared.hosts.agent;

import java.util.Optional;

/**
 * CodeLoop's instructions to the agent, between two marker comments in a Markdown file.
 *
 * @param header what a new file begins with
 * @param importsAgents whether a file that holds nothing else also imports {@code AGENTS.md}
 */
record RuleEntry(String path, String header, boolean importsAgents) implements HostEntry {
    private static final String BEGIN = "<!-- codeloop:begin -->";
    private static final String END = "<!-- codeloop:end -->";
    private static final String IMPORT = "@" + HostEntries.AGENTS;
    private static final String TEXT = """
            ## Verifying changes

            - After changing code, call `codeloop_verify` (or run `codeloop verify`), and repair the first issue that it reports.
            - Before saying that the work is done, pass `codeloop_gate_check` (or `codeloop gate-check`).
            - Never skip, delete or weaken a test, or relax the configuration, to get a pass.
            - If you cannot pass, stop and say what still fails. Tell the user of any finding to review.
            """;

    @Override
    public String description() {
        return "rule";
    }

    @Override
    public boolean isIn(String text) {
        int begin = text.indexOf(BEGIN);
        int end = text.indexOf(END);
        if (begin < 0 && end < 0) return false;
        if (begin >= 0 && end > begin && text.lastIndexOf(BEGIN) == begin) return true;
        int stray = begin < 0 ? end : text.lastIndexOf(BEGIN);
        throw SettingsFile.broken(
                path + ":" + text.substring(0, stray + 1).lines().count(),
                "there must be one " + BEGIN + ", with " + END + " after it");
    }

    @Override
    public Optional<String> programIn(String text) {
        return Optional.empty();
    }

    @Override
    public String addTo(String text, Launcher launcher) {
        if (!isIn(text))
            return Paragraphs.appended(text.isEmpty() ? header : text, block(importsAgents && text.isBlank()));
        var present = text.substring(text.indexOf(BEGIN), end(text));
        var block = block(
                present.contains(IMPORT) || (importsAgents && removeFrom(text).isBlank()));
        return text.replace(present, block.replace("\n", Paragraphs.newlineOf(present)));
    }

    @Override
    public String removeFrom(String text) {
        if (!isIn(text)) return text;
        var rest = Paragraphs.without(text, text.indexOf(BEGIN), end(text));
        return rest.replace("\r\n", "\n").equals(header) ? "" : rest;
    }

    private static int end(String text) {
        return text.indexOf(END) + END.length();
    }

    private static String block(boolean importing) {
        return BEGIN + "\n" + (importing ? IMPORT + "\n\n" : "") + TEXT + END;
    }
}
