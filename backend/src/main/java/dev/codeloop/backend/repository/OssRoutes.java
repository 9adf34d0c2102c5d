package dev.codeloop.backend.repository;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code /v1/oss}: a repository that is approved as open source does not count towards a quota. */
public record OssRoutes(Repositories repositories, GitHub gitHub) {
    /** @param reason why it is not approved; set only in the response to an application */
    public record OssStatus(
            String repository,
            boolean approved,
            @Nullable String license,
            @Nullable String reason) {}

    /** The SPDX ids of the licences that GitHub detects and the Open Source Initiative has approved. */
    private static final Set<String> OPEN = Set.of(
            "0BSD",
            "AFL-3.0",
            "AGPL-3.0",
            "Apache-2.0",
            "Artistic-2.0",
            "BlueOak-1.0.0",
            "BSD-2-Clause",
            "BSD-2-Clause-Patent",
            "BSD-3-Clause",
            "BSL-1.0",
            "CECILL-2.1",
            "CERN-OHL-P-2.0",
            "CERN-OHL-S-2.0",
            "CERN-OHL-W-2.0",
            "ECL-2.0",
            "EPL-1.0",
            "EPL-2.0",
            "EUPL-1.1",
            "EUPL-1.2",
            "GPL-2.0",
            "GPL-3.0",
            "ISC",
            "LGPL-2.1",
            "LGPL-3.0",
            "LPPL-1.3c",
            "MIT",
            "MIT-0",
            "MPL-2.0",
            "MS-PL",
            "MS-RL",
            "MulanPSL-2.0",
            "NCSA",
            "OFL-1.1",
            "OSL-3.0",
            "PostgreSQL",
            "Unlicense",
            "UPL-1.0",
            "Zlib");

    public List<Route> all() {
        return List.of(
                Route.json(
                                "POST /v1/oss",
                                Access.PERSON,
                                "Ask GitHub whether your repository is open source, and approve it if so",
                                OssStatus.class,
                                this::apply)
                        .querying("repository"),
                Route.json("GET /v1/oss", Access.MEMBER, "Say whether it is approved", OssStatus.class, call -> {
                            var repository = repositories.asMember(call);
                            return new OssStatus(
                                    repository.name(), repository.ossLicense() != null, repository.ossLicense(), null);
                        })
                        .querying("repository"));
    }

    private OssStatus apply(Call call) {
        var name = repositories.asOwner(call).name();
        var metadata = gitHub.metadata(name, null)
                .filter(found -> !found.path("private").asBoolean(true)
                        && found.path("visibility").asString("public").equals("public"));
        var license = metadata.map(found -> found.at("/license/spdx_id").asString(""))
                .filter(id -> OPEN.contains(id.replaceFirst("-(only|or-later)$", "")))
                .orElse(null);
        repositories.database().update("UPDATE repositories SET oss_license = ? WHERE name = ?", license, name);
        return new OssStatus(
                name,
                license != null,
                license,
                license != null
                        ? null
                        : metadata.isEmpty()
                                ? "GitHub has no public repository of this name"
                                : "GitHub finds no open-source licence in it");
    }
}
