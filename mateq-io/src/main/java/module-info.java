import org.jspecify.annotations.NullMarked;

/** Matrix, mesh and Wannier90 files. */
@NullMarked
@SuppressWarnings("requires-automatic")
module org.mateq.io {
    requires transitive org.mateq.linalg;
    requires de.siegmar.fastcsv;
    requires io.jhdf;
    // jHDF has no module descriptor, and so cannot ask for these itself.
    requires com.ning.compress.lzf;
    requires org.apache.commons.lang3;
    requires org.slf4j;

    exports org.mateq.io;
}
