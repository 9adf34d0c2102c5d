package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.JsonSettings;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.List;

/** The keys of CodeLoop's own configuration that decide which tests run. A missing file counts as an empty one. */
final class ConfigTestSettings implements TestSettings {
    private static final List<String> KEYS = List.of("/project_type", "/runners", "/units");

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        var own = recipient.isBlank() ? "{}" : recipient;
        var merged = JsonSettings.edit(
                Json.mapper(),
                Json::pretty,
                donor.isBlank() ? "{}" : donor,
                own,
                settings -> KEYS.forEach(settings::take));
        return merged.equals(own) ? recipient : merged;
    }

    @Override
    public String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return copy("", file.after(), narrowly);
    }

    @Override
    public String whenDeleted(ChangedFile file) {
        return copy(file.before(), "", false);
    }
}
