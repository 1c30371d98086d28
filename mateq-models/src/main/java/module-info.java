import org.jspecify.annotations.NullMarked;

/** Built-in example problems. */
@NullMarked
module org.mateq.models {
    requires transitive org.mateq.linalg;

    exports org.mateq.models;
}
