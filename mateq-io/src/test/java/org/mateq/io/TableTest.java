package org.mateq.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mateq.linalg.Matrix;

/** Text tables as people save them. In the samples, ~ ends a line and > is a tab. */
class TableTest {
    @TempDir
    Path folder;

    private Variable open(String sample) throws IOException {
        Path file = Files.writeString(
                folder.resolve("A.csv"), sample.replace('~', '\n').replace('>', '\t'));
        return MatrixFile.open(file).find("A").orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2,3~4,0.25,6",
                "\uFEFF1.5, -2, 3\r~4, .25, 6\r~",
                "1,5;-2;3~4;0,25;6",
                "sep=;~1,5;-2;3;~4;0,25;6;~;;;",
                "1,5>-2>3~4>0,25>6",
                "1,5 -2 3~4 0,25 6",
                "\"1,5\",-2,3~4,\"0,25\",6",
                "   1.5D0  \u22122    3~~   4.     25e-2  +6",
                "# saved by savetxt, 2 rows~1.5 -2 3~% more~4 0.25 6",
                "Plant matrix~~x1,x2,x3~m,m/s,rad~1.5,-2,3~~4,0.25,6",
                "Order,2~Saved,2024-05-01~~1.5,-2,3~4,0.25,6",
                "The matrix of run 7~1.5 -2 3~4 0.25 6",
                "a,b,c~-,m,-~1.5,-2,3~4,0.25,6",
                "1st,1.5,-2,3~last,4,0.25,6",
                "A =~~1.5 -2 3~4 0.25 6",
                "state,a,b,c~first,1.5,-2,3~\"second,~row\",4,0.25,6",
                "a,b,c,remark~1.5,-2,3,fine~4,0.25,6",
                ",0,1,2~0,1.5,-2,3~1,4,0.25,6",
                ",0,1,2~x,1.5,-2,3~y,4,0.25,6",
                ",a,b,c~10,1.5,-2,3~20,4,0.25,6",
                "id,a,b,c~1,1.5,-2,3~2,4,0.25,6",
                "#,a,b,c~1,1.5,-2,3~2,4,0.25,6",
                "\"\",\"V1\",\"V2\",\"V3\"~\"1\",1.5,-2,3~\"2\",4,0.25,6",
                "\"V1\" \"V2\" \"V3\"~\"1\" 1.5 -2 3~\"2\" 4 0.25 6",
                ",,,~,1.5,-2,3~,4,0.25,6",
                "```csv~1.5,-2,3~4,0.25,6~```"
            })
    void everySpellingGivesTheSameMatrix(String sample) throws IOException {
        Variable table = open(sample);
        assertThat(table.read()).hasToString("[1.5 -2.0 3.0; 4.0 0.25 6.0]");
        assertThat(table.warnings()).isEmpty();
    }

    @Test
    void excelsUnicodeText() throws IOException {
        Path file = Files.writeString(folder.resolve("B.txt"), "\uFEFFu\r\n1,5\r\n2\r\n3\r\n", UTF_16LE);
        assertThat(MatrixFile.open(file).read("B")).hasToString("[1.5; 2.0; 3.0]");
    }

    @Test
    void aColumnOfWholeNumbersIsNotWannier90() throws IOException {
        assertThat(open("1~2~3~4~5").read()).hasToString("[1.0; 2.0; 3.0; 4.0; 5.0]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1.5-2i~i,3",
                "1+0j,1.5 - 2j~1j,3",
                " (1.0e+00+0.0e+00j)  (1.5e+00+-2.0e+00j)~ (0+1j)  (3+0j)",
                "1 + 0i   1.5 - 2i~0 + 1i   3 + 0i",
                "1;1,5-2i~i;3"
            })
    void complexEntries(String sample) throws IOException {
        Matrix read = open(sample).read().toDense();
        assertThat(read.real().toColumnMajor()).containsExactly(1, 0, 1.5, 3);
        assertThat(read.imaginary().toColumnMajor()).containsExactly(0, 1, -2, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2,3~4,5               | line 2: column 3 of 3 has no number
            1,2~4,5,6               | line 2: '6' is in column 3
            1,,3~4,5,6              | line 1: column 2 of 3 has no number
            ,1.5,2~4,5,6            | line 1: column 1 of 3 has no number
            about 1,2,3~4,5,6       | line 1: 'about 1' in column 1 is not a number
            n/a~2~3                 | line 1: 'n/a' in column 1
            `#N/A,2,3~4,5,6`        | line 1: '#N/A' in column 1
            1,(2),3~4,(5),6         | line 1: '(2)' in column 2
            1,a,3~4,b,6             | line 1: 'a' in column 2
            1.234,5;2~3;4           | without thousands separators
            1.234;2,5~3;4           | disagree on the decimal mark
            1,234>2~3>4             | line 1: the mark in '1,234' could be decimal or separate thousands
            1,5~2,05                | line 2: '2,05' looks like one number
            0,1,2~1.5,2.0,3.0       | line 1: this row could be data or the column numbers
            i,j~1,2                 | line 1: i and j could be names or numbers
            a,1,2~Total,1,2         | line 2: a row of totals
            1.0e+03 *~1 2~3 4       | line 1: '*'
            x,y                     | nor a table of numbers
            1,2~"3,4                | line 2
            """)
    void whatCouldBeMisreadIsRefused(String sample, String message) {
        assertThatThrownBy(() -> open(sample))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c~1.5,2   | [1.5 2.0]            | 3 columns are named
            1,5~2,25      | [1.0 5.0; 2.0 25.0]  | read as two numbers
            1.234;2~3;4   | [1.234 2.0; 3.0 4.0] | read as decimal
            0,1~-2.5,-0.5 | [0.0 1.0; -2.5 -0.5] | read as data
            """)
    void aLikelyReadingIsTakenWithAWarning(String sample, String matrix, String warning) throws IOException {
        assertThat(open(sample).read()).hasToString(matrix);
        assertThat(open(sample).warnings()).singleElement().asString().contains("line 1", warning);
    }

    @Test
    void rowsPastThoseThatDecideTheLayoutAreCheckedToo() throws IOException {
        assertThat(open("r,1.5,2~".repeat(1000)).description()).isEqualTo("1000 x 2 real");
        assertThatThrownBy(() -> open("r,1.5,2~".repeat(1000) + "3,4,5")).hasMessageContaining("line 1001");
    }
}
