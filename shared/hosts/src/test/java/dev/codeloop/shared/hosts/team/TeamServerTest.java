package dev.codeloop.shared.hosts.team;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TeamServerTest {
    @ParameterizedTest
    @CsvSource({
        "https://github.example/Acme/Shop.git,acme/shop",
        "https://me:token@github.example/acme/shop.js/,acme/shop.js",
        "git@github.example:acme/shop.git,acme/shop",
        "work:acme/shop,acme/shop",
        "ssh://git@git.example:2222/group/acme/shop.git,acme/shop",
        "/home/acme/shop,",
        "../acme/shop,",
        "C:/acme/shop,",
        "file:///acme/shop.git,",
        "https://git.example/shop.git,"
    })
    void aRemoteNamesItsRepository(String url, String name) {
        assertThat(RepositoryName.ofRemote(url)).isEqualTo(Optional.ofNullable(name));
    }

    /** The addresses are those set aside for documents, and making the client sends nothing. */
    @ParameterizedTest
    @CsvSource({
        ",,no team server",
        "http://192.0.2.1,,plain HTTP",
        "https://192.0.2.1,local,not on this network",
        "ftp://127.0.0.1,,not one of HTTP"
    })
    void anAddressThatACredentialShouldNotGoToIsRefused(String url, String mode, String message) {
        var environment = Environment.of(
                Map.of(TeamServer.URL, requireNonNullElse(url, ""), "CODELOOP_MODE", requireNonNullElse(mode, "")));
        assertThatThrownBy(() -> new TeamServer(environment, new Cancellation()))
                .hasMessageContaining(message);
    }

    @Test
    void aLoginIsKeptForItsOwnServer(@TempDir Path folder) {
        var environment = Environment.of(Map.of(SessionBases.HOME_VARIABLE, folder.toString()));
        new SavedLogin(environment, "https://one.example")
                .save(new TeamApi.SignedIn("token", "me@example.invalid", Instant.EPOCH));
        assertThat(new SavedLogin(environment, "https://one.example").token()).contains("token");
        assertThat(new SavedLogin(environment, "https://other.example").token()).isEmpty();
    }
}
