package org.mateq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mateq.cli.catalog.Solvers;
import org.mateq.cli.frame.Checkable;
import org.mateq.cli.frame.Compared;

class CheckEveryCommandTest {
    @TempDir
    Path folder;

    @Test
    void everySolverCommandCanJudgeAnAnswer() {
        assertThat(Solvers.COMMANDS)
                .allMatch(command ->
                        Checkable.class.isAssignableFrom(command) != Compared.class.isAssignableFrom(command));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dre A=[-1,1;0,-2] B=[0;1] C=[1,0]                     | T=1       | T=1.1
        dle A=[-1,1;0,-2] B=[0;1]                             | T=1       | T=1.1
        feedback M=1 K=2 B=1 C=1                              | R=1       | R=2
        flow A=[1,1;0,1] G=[1;-1] B=[1;0] C=[1,0]             | R=1       | R=2
        sparse-lyap A=[-2,1;1,-2]                             | Q=1       | Q=2
        sparse-feedback A=[-2,1;1,-2] B=[1,0;0,1] Q=1         | R=1       | R=4
        reduce --order 1 A=[-1,1;0,-2] B=[0;1]                | C=[1,0]   | C=[1,0.1]
        reduce-switched --order 1 A1=[-1,1;0,-2] B1=[0;1] C1=[1,0] B2=[0;1] C2=[1,0] | A2=[-1,1;0,-3] | A2=[-2,1;0,-3]
        response A=-1 B=1 w=[1,2]                             | C=1       | C=1.01
        transport P1=[1;1] P2=[0.2,0.2] Dm=1 Dp=1 b=0         | s=0.5     | s=0.6
        h-function                                            | c=0.5     | c=0.51
        green H00=0 H01=1                                     | energies=0.5 | energies=0.6
        bse A=[2,1;1,2]                                       | B=[0.5,0;0,0.5] | B=[0.6,0;0,0.5]
        svd-like                                              | A=[2,0;0,8] | A=[2,0;0,9]
        hamiltonian-eig                                       | H=[0,1;-4,0] | H=[0,1;-5,0]
        flatten F=[1,2,3;1,3,4]                               | V=[0,0,0;1,0,0;1,1,0;0,1,0] | V=[0,0,0;2,0,0;1,1,0;0,1,0]
        boundary-control M=[2,1,0;1,4,1;0,1,2] A=[-1,1,0;1,-2,1;0,1,-1] dofs=1 C=[0,0,1] | g=[1;0;0] | g=[2;0;0]
        """)
    void anAnswerFitsItsOwnProblemAlone(String command, String own, String other) {
        String answer = " " + folder.resolve("answer.mat");
        Run.line(command + " " + own + " -o" + answer).solved();
        assertThat(Run.line("check " + command + " " + own + answer).solved().out())
                .contains("agrees");
        assertThat(Run.line("check " + command + " " + other + answer).status()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        feedback A=1 B=1 Q=1 K=2.414213562373095              | 0
        feedback A=1 B=1 Q=1 K=2.5                            | 4
        dle A=-1 B=1 T=1 X=0.432332358                        | 0
        dle A=-1 B=1 T=1 L=2 D=0.1080830896                   | 0
        dle A=-1 B=1 T=1 X=0.5                                | 4
        dle A=[-1,0;0,-1] B=[1,0;0,1e-9] T=100 X=[0.5,0;0,5e-19] | 0
        dle A=[-1,0;0,-1] B=[1,0;0,1e-9] T=100 X=[0.5,0;0,2e-18] | 4
        response A=-1 B=1 C=[1;1e-9] w=0 H=[1,1e-9]           | 0
        response A=-1 B=1 C=[1;1e-9] w=0 H=[1,2e-9]           | 4
        bse A=2 B=1 lambda=1.7320508076                       | 0
        hamiltonian-eig H=[0,1;4,0] lambda=[-2,2]             | 0
        hamiltonian-eig H=[0,1;4,0] lambda=[2,2]              | 4
        hamiltonian-eig H=[0,1;4,0] lambda=2                  | 2
        hamiltonian-eig H=[0,1;4,0]                           | 2
        flatten F=[1,2,3] V=[0,0,0;1,0,0;0,1,0] UV=[5,5;5,7;3,5] | 0
        """)
    void anAnswerMayBeTypedInAnyForm(String line, int status) {
        assertThat(Run.line("check " + line).status()).isEqualTo(status);
    }
}
