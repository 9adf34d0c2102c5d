package dev.codeloop.cli;

import dev.codeloop.mcp.StdioServer;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.TreeRecord;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.operations.visual.ImageDiffResult;
import java.util.List;

/**
 * Initialises Jackson on a second core while picocli parses the command line. Only a speed-up: nothing waits for it.
 */
final class Preload extends Thread {
    private final String command;

    private Preload(String command) {
        super("codeloop-preload");
        this.command = command;
        setDaemon(true);
    }

    static void startFor(String... arguments) {
        if (arguments.length > 0
                && !arguments[0].startsWith("-")
                && Runtime.getRuntime().availableProcessors() > 1) new Preload(arguments[0]).start();
    }

    @Override
    public void run() {
        if (command.equals("mcp")) {
            StdioServer.preload();
            return;
        }
        var mapper = Json.mapper();
        var unused = switch (command) {
            case "verify" ->
                List.of(
                        mapper.writerFor(Manifest.class),
                        mapper.readerFor(Manifest.class),
                        mapper.writerFor(VerifyResult.class));
            case "image-diff" -> List.of(mapper.writerFor(ImageDiffResult.class));
            case "status", "next", "gate-check" ->
                List.of(
                        mapper.readerFor(Manifest.class),
                        mapper.readerFor(TreeRecord.class),
                        mapper.readerFor(Footprint.class),
                        mapper.readerFor(GateResult.class));
            default -> List.of(mapper.readerFor(Manifest.class));
        };
    }
}
