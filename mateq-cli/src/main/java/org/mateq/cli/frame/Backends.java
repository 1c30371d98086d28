package org.mateq.cli.frame;

import java.util.ServiceLoader;
import org.mateq.BadInputException;

/** Finds the optional module that {@code --backend} names. The launcher puts it on the class path if it is installed. */
public final class Backends {
    private Backends() {}

    /** The service as the package {@code org.mateq.NAME} provides it, where the name must be the supported one. */
    public static <S> S load(Class<S> service, String name, String supported) {
        if (!name.equals(supported)) {
            throw new BadInputException("--backend must be local or " + supported + " here, not " + name);
        }
        return ServiceLoader.load(service).stream()
                .filter(provider -> provider.type().getPackageName().equals("org.mateq." + name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the " + name + " back end is not installed; run"
                        + " scripts/install-backend " + name + " in mateq's source tree"))
                .get();
    }
}
