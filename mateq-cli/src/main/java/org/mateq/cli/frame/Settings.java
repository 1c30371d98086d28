package org.mateq.cli.frame;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets {@code max_iterations=9} stand for {@code --max-iterations=9}, so a caller need not tell options from inputs. */
public final class Settings {
    private Settings() {}

    public static String[] spelledAsOptions(CommandSpec root, List<String> words) {
        String[] spelled = words.toArray(String[]::new);
        CommandSpec command = root;
        for (int k = 0; k < spelled.length; k++) {
            String word = spelled[k];
            OptionSpec option = word.startsWith("-") && !word.contains("=") ? command.findOption(word) : null;
            if (option != null) {
                k += option.arity().min();
            } else if (command.subcommands().containsKey(word)) {
                command =
                        Objects.requireNonNull(command.subcommands().get(word)).getCommandSpec();
            } else if (word.matches("(?s)[a-z_]{2,}=.*")) {
                int sign = word.indexOf('=');
                String name = "--" + word.substring(0, sign).replace('_', '-');
                if (command.optionsMap().containsKey(name) && !Files.exists(Path.of(word))) {
                    spelled[k] = name + word.substring(sign);
                }
            }
        }
        return spelled;
    }
}
