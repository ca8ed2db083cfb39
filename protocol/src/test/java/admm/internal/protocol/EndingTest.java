package admm.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import admm.internal.core.BreakdownException;
import org.junit.jupiter.api.Test;

class EndingTest {
    @Test
    void anIntegerOverflowIsABug() {
        Ending ending = Ending.of("Agent north", catchThrowable(() -> Math.toIntExact(1L << Integer.SIZE)));

        assertThat(ending.cause().exitCode()).isEqualTo(1);
        assertThat(ending.message()).isEqualTo("Agent north failed: java.lang.ArithmeticException: integer overflow");
    }

    @Test
    void aBreakdownIsTheProblemsFault() {
        assertThat(Ending.of("Agent north", new BreakdownException("the cost overflowed")))
                .isEqualTo(new Ending(Ending.Cause.BROKE_DOWN, "Agent north could not go on: the cost overflowed"));
    }
}
