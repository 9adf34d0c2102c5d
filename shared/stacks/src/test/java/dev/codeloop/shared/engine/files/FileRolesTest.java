package dev.codeloop.shared.engine.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileRolesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            PRODUCT, pkg/api/pod_spec.go pkg/spec/pod.go internal/test_runner.go src/main/java/k8s/PodSpec.java src/PodSpec.java src/main/kotlin/PodSpec.kt
            PRODUCT, src/main/java/shop/TestResult.java src/main/java/shop/LoadTest.java src/main/java/shop/test/Probe.java test-support/src/main/java/Fixture.java src/commonMain/kotlin/TestMode.kt
            PRODUCT, src/main/java/LicenseService.java src/AgentsPanel.tsx bin/claude.mjs src/readme.py src/TestPanel.tsx src/pod-spec.ts src/SpeedTest/index.tsx
            PRODUCT, lib/pod_spec.rb app/models/lab_test.rb shop/pod_spec.py shop/setup.py shop/pytest.py src/build.rs src/pod_spec.rs Shop/TestResult.cs Sources/Shop/SpeedTest.swift Sources/PackageList.swift lib/speed_test.dart
            TEST, cart_test.go src/test/java/PodSpec.java src/test/java/Helper.java src/integrationTest/java/CartSpec.kt core/CartTest.java src/test/resources/demo/src/main/java/App.java
            TEST, src/cart.test.ts src/main/window.spec.ts app.e2e-spec.ts spec/cart.js cypress/cart_spec.js test.js test_cart.py shop/tests.py tests/helpers.py
            TEST, spec/lib/cart_spec.rb test/cart_test.rb tests/cart.rs src/tests.rs Shop.Tests/Cart.cs ShopTests/Cart.swift test/cart_test.dart tests/CartTest.php cart_test.cc
            TEST_SUPPORT, tests/data/rates.json spec/fixtures/a.yml pkg/testdata/in.txt internal/testutil/fake.go src/__mocks__/api.js src/main/__snapshots__/a.snap e2e/login.ts tests/README.md tests/fixtures/app/package.json test_all.sh
            TEST_RUNNER, tests/conftest.py pytest.ini jest.config.js .mocharc.yml .mvn/maven.config .cargo/config.toml phpunit.xml.dist ci.runsettings gradlew .codeloop/plugins.json
            BUILD, makefile Makefile GNUmakefile Makefile.am Shop/Shop.fsproj Shop.vbproj Shop.slnx Directory.Build.props pom.xml web/package.json tests/CMakeLists.txt go.mod setup.py pubspec.yaml buildSrc/src/main/kotlin/Conventions.kt .codeloop/config.json
            TOOLING, scripts/release.py examples/demo.go build.rs tailwind.config.js src/Button.stories.tsx src/types.d.ts src/main/java/shop/package-info.java .storybook/main.js noxfile.py
            GENERATED, api/cart.pb.go cart_pb2.py dist/index.js public/app.min.js shop/migrations/0001.py lib/cart.freezed.dart
            VENDORED, node_modules/a/index.js vendor/a/a_test.go third_party/zlib/README.md
            DOCUMENT, README.md README LICENSE LICENSE-MIT LICENSE.txt CHANGELOG.rst web/readme.md README.fr.md AGENTS.md CLAUDE.md docs/guide/setup.md
            OTHER, agents.json claude.yaml licenses.txt license-check.sh bin/license bin/claude README.template changelog.xml src/main/resources/test/page.html data/rates.csv yarn.lock
            """)
    void aPathHasOneRole(FileRole role, String paths) {
        assertThat(paths.split(" "))
                .allSatisfy(path -> assertThat(FileRoles.of(path)).as(path).isEqualTo(role));
    }

    @Test
    void aHelperAmongTestsIsNoNamedTest() {
        assertThat(Stream.of(
                                "tests/helpers.py",
                                "tests/test_cart.py",
                                "spec/cart_spec.js",
                                "src/pod_spec.go",
                                "tests/out.js")
                        .filter(FileRoles::isNamedTest))
                .containsExactly("tests/test_cart.py", "spec/cart_spec.js");
    }
}
