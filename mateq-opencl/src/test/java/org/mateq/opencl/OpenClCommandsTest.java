package org.mateq.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.io.MatrixFile;
import org.mateq.linalg.Matrix;

class OpenClCommandsTest {
    @TempDir
    Path folder;

    private record Ended(int status, String out, String err) {}

    private Ended mateq(String line, Map<String, String> environment) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path")));
        command.add("org.mateq.cli.Main");
        command.addAll(List.of(line.split(" ", -1)));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(90, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    private Matrix solution(String name) throws IOException {
        MatrixFile file = MatrixFile.open(folder.resolve(name));
        Matrix l = file.read("L").toDense();
        return l.times(file.read("D").toDense()).times(l.adjoint());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dre", "dle"})
    void namesTheDeviceAndGivesTheLocalAnswer(String command) throws Exception {
        String line = command + " --model convection2d:9 T=0.1";
        Ended run = mateq(line + " --backend opencl -o device.mat", Map.of());
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains(new OpenCl().find().description());
        assertThat(mateq(line + " -o local.mat", Map.of()).out()).doesNotContain("device");
        Matrix local = solution("local.mat");
        assertThat(solution("device.mat").minus(local).norm()).isLessThan(1e-12 * local.norm());
    }

    @Test
    void saysWhatToInstallWithoutADriver() throws Exception {
        String noDrivers = Files.createDirectory(folder.resolve("vendors")).toString();
        Ended run = mateq("dle A=-1 B=1 T=1 --backend opencl", Map.of("OCL_ICD_VENDORS", noDrivers));
        assertThat(run.err()).hasLineCount(1).contains("pocl-opencl-icd");
        assertThat(run.status()).isEqualTo(2);
    }
}
