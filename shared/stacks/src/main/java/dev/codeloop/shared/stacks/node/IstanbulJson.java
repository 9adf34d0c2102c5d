package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.report.MeasuredLines;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import java.io.IOException;
import tools.jackson.core.JacksonException;

/** Istanbul's own JSON, the only report with lines that Vitest writes unless it is told otherwise. */
final class IstanbulJson {
    static final String USUAL_PLACE = "coverage/coverage-final.json";

    private IstanbulJson() {}

    /** A statement counts on the line where it starts, as in Istanbul's other reports. */
    static Coverage read(ReportSource source) {
        var lines = new MeasuredLines(source);
        try (var reader = source.open()) {
            Json.mapper()
                    .readTree(reader)
                    .properties()
                    .forEach(file -> file.getValue()
                            .path("statementMap")
                            .properties()
                            .forEach(statement -> {
                                int line =
                                        statement.getValue().at("/start/line").asInt(0);
                                lines.add(
                                        file.getKey(),
                                        line,
                                        line,
                                        file.getValue()
                                                        .path("s")
                                                        .path(statement.getKey())
                                                        .asDouble(0)
                                                > 0,
                                        0);
                            }));
        } catch (JacksonException e) {
            throw source.malformed(0, "it is not Istanbul's JSON");
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return lines.build();
    }
}
