package org.mateq.cli.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mateq.BadInputException;

/** The value of {@code --method}, where the constant {@code NEWTON_ADI} is spelled {@code newton-adi}. */
public final class Methods {
    private Methods() {}

    public static <M extends Enum<M>> M parse(Class<M> methods, String name, String context) {
        List<String> names = namesOf(methods);
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException(
                    context + " does not know " + name + "; choose from " + String.join(", ", names));
        }
        return methods.getEnumConstants()[index];
    }

    /** Whether the name is that of one of these methods. */
    public static boolean isAmong(String name, Enum<?>... methods) {
        return Arrays.stream(methods).map(Methods::nameOf).anyMatch(name::equalsIgnoreCase);
    }

    private static String nameOf(Enum<?> method) {
        return method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<String> namesOf(Class<? extends Enum<?>> methods) {
        return Arrays.stream(methods.getEnumConstants()).map(Methods::nameOf).toList();
    }
}
