package dev.codeloop.shared.base.git;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Config;

/** Reads by running git, which knows every format and fetches what a partial clone lacks. */
record GitProgramReader(GitProgram git) implements GitReader {
    private static final int OCTAL = 8;

    @Override
    public Optional<String> ref(String name) throws IOException {
        return git.textIfAny("rev-parse", "--verify", "--quiet", name);
    }

    @Override
    public Optional<String> symbolicTarget(String name) throws IOException {
        return git.textIfAny("symbolic-ref", "--quiet", name);
    }

    @Override
    public Optional<String> commit(String revision) throws IOException {
        return revision.startsWith("-") || revision.contains("\0") ? Optional.empty() : ref(revision + "^{commit}");
    }

    @Override
    public List<String> parents(String commit) throws IOException {
        return git.text("rev-parse", commit + "^@").lines().toList();
    }

    @Override
    public Optional<String> mergeBase(String one, String other) throws IOException {
        return git.textIfAny("merge-base", one, other);
    }

    /** Each line is the mode, the type and the id, then a tab and the path. */
    @Override
    public List<Entry> files(String commit, String prefix) throws IOException {
        return records(git.text("ls-tree", "-r", "-z", commit, "--", prefix.isEmpty() ? "." : prefix))
                .map(line -> line.split("[ \t]", 4))
                .map(fields -> new Entry(fields[3], Integer.parseInt(fields[0], OCTAL), fields[2], false))
                .toList();
    }

    /** Each line is a status letter, the mode, the id and the stage, then a tab and the path. */
    @Override
    public List<Entry> index() throws IOException {
        return records(git.text("ls-files", "-z", "-t", "--stage"))
                .map(line -> line.split("[ \t]", 5))
                .map(fields ->
                        new Entry(fields[4], Integer.parseInt(fields[1], OCTAL), fields[2], fields[0].equals("S")))
                .toList();
    }

    @Override
    public long size(String blob) throws IOException {
        return Long.parseLong(git.text("cat-file", "-s", blob).strip());
    }

    @Override
    public void copy(String blob, OutputStream out) throws IOException {
        git.run(null, out, "cat-file", "blob", blob);
    }

    /** Git prints only each entry's new commit, so its old commit is taken from the entry before it. */
    @Override
    public List<ReflogEntry> headReflog() throws IOException {
        var entries = records(git.text(
                        "log",
                        "--walk-reflogs",
                        "-z",
                        "--no-show-signature",
                        "--date=unix",
                        "--format=%H %gd %gs",
                        "HEAD",
                        "--"))
                .map(line -> line.split(" ", 3))
                .toList();
        var moves = new ArrayList<ReflogEntry>();
        for (int at = 0; at < entries.size(); at++) {
            var fields = entries.get(at);
            var from = at + 1 < entries.size() ? entries.get(at + 1)[0] : "";
            moves.add(new ReflogEntry(from, fields[0], Long.parseLong(fields[1].replaceAll("\\D", "")), fields[2]));
        }
        return moves;
    }

    @Override
    public Map<String, String> refs(String prefix) throws IOException {
        var refs = new TreeMap<String, String>();
        git.text("for-each-ref", "--format=%(refname) %(objectname)", prefix)
                .lines()
                .map(line -> line.split(" ", 2))
                .forEach(fields -> refs.put(fields[0], fields[1]));
        return refs;
    }

    /** Each record is a key, then a line break and its value unless it is a bare "true". */
    @Override
    public Config config() throws IOException {
        var config = new Config();
        records(git.text("config", "--list", "-z"))
                .map(line -> line.split("\n", 2))
                .forEach(setting -> {
                    var key = setting[0];
                    int first = key.indexOf('.');
                    int last = key.lastIndexOf('.');
                    var section = key.substring(0, first);
                    var subsection = first == last ? null : key.substring(first + 1, last);
                    var name = key.substring(last + 1);
                    // A key may be given several times.
                    var values = new ArrayList<>(List.of(config.getStringList(section, subsection, name)));
                    values.add(setting.length > 1 ? setting[1] : "true");
                    config.setStringList(section, subsection, name, values);
                });
        return config;
    }

    private static Stream<String> records(String output) {
        return Stream.of(output.split("\0")).filter(line -> !line.isEmpty());
    }
}
