package org.mateq.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Damages a file at random. Any failure but a refusal with a message escapes, and fails the test. */
final class Mutations {
    private Mutations() {}

    static int refusals(byte[] clean, Path file, int trials) throws IOException {
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = Arrays.copyOf(clean, trial % 5 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Files.write(file, bytes);
            try {
                for (Variable variable : MatrixFile.open(file).variables()) {
                    assertThat(variable.read().rows()).isNotNegative();
                }
            } catch (FileFormatException refusal) {
                assertThat(refusal).hasMessageContaining(file.toString());
                refused++;
            }
        }
        return refused;
    }
}
