package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Doclint's own check would also demand a tag for every parameter. */
class JavadocTest {
    @ParameterizedTest
    @ValueSource(strings = {"linalg", "solvers", "models", "io"})
    void everythingExportedIsDocumented(String module) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> missing = new ArrayList<>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            var sources = files.getJavaFileObjectsFromPaths(exportedSources(module));
            JavacTask task = (JavacTask) compiler.getTask(null, files, null, null, null, sources);
            for (CompilationUnitTree unit : task.parse()) {
                unit.getTypeDecls()
                        .forEach(type -> collect(Trees.instance(task), TreePath.getPath(unit, type), missing));
            }
        }
        assertThat(missing).isEmpty();
    }

    private static List<Path> exportedSources(String module) throws IOException {
        Path root = Path.of("..", "mateq-" + module, "src", "main", "java");
        List<Path> folders = Pattern.compile("exports (\\S+);")
                .matcher(Files.readString(root.resolve("module-info.java")))
                .results()
                .map(export -> root.resolve(export.group(1).replace('.', '/')))
                .toList();
        assertThat(folders).isNotEmpty();
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> Files.isRegularFile(file) && folders.contains(file.getParent()))
                    .toList();
        }
    }

    private static void collect(Trees trees, TreePath path, List<String> missing) {
        ModifiersTree modifiers = switch (path.getLeaf()) {
            case ClassTree type -> type.getModifiers();
            case MethodTree method -> method.getModifiers();
            case VariableTree field -> field.getModifiers();
            default -> null;
        };
        if (modifiers == null || modifiers.toString().contains("@Override")) {
            return;
        }
        boolean inInterface = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
        if (inInterface
                ? modifiers.getFlags().contains(Modifier.PRIVATE)
                : !modifiers.getFlags().contains(Modifier.PUBLIC)) {
            return;
        }
        if (trees.getDocComment(path) == null) {
            String start = path.getLeaf().toString().strip().lines().findFirst().orElseThrow();
            missing.add(path.getCompilationUnit().getSourceFile().getName() + ": " + start);
        }
        if (path.getLeaf() instanceof ClassTree type) {
            type.getMembers().forEach(member -> collect(trees, new TreePath(path, member), missing));
        }
    }
}
