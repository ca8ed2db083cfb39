package admm.internal.engine.node;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the agents of one node that compute without pause, by sampling. A message costs its agent two plain stores, and no
 * clock or fence. No more agents can be busy than there are threads.
 */
final class Activity {
    private static final int LAST_16_SAMPLES = 0xFFFF;
    private static final int LAST_3_SAMPLES = 0b111;

    /** Of the last 16 samples. The gap between the two keeps an agent from flickering on the page. */
    private static final int TO_BECOME_BUSY = 15;

    private static final int TO_STAY_BUSY = 12;

    /** A sample reads every agent from memory. At this pace, samples take under a hundredth of a core. */
    private static final int AGENTS_PER_MILLI = 100;

    private final String node;
    private final List<Watched> agents = new ArrayList<>();
    private List<BusyAgent> latest = List.of();
    private long unsampledMillis;

    Activity(String node) {
        this.node = node;
    }

    Role<ToAgent> watch(String name, Role<ToAgent> agent) {
        Watched watched = new Watched(name, agent);
        agents.add(watched);
        return watched;
    }

    /** For one thread, at a steady pace. */
    List<BusyAgent> sample(long elapsedMillis) {
        unsampledMillis += elapsedMillis;
        if (unsampledMillis >= agents.size() / AGENTS_PER_MILLI) {
            latest = sampleAll(unsampledMillis);
            unsampledMillis = 0;
        }
        return latest;
    }

    private List<BusyAgent> sampleAll(long elapsedMillis) {
        List<BusyAgent> busy = new ArrayList<>();
        for (Watched agent : agents) {
            if (agent.sample(elapsedMillis)) {
                busy.add(new BusyAgent(agent.name, node, agent.stepMillis));
            }
        }
        return busy;
    }

    private static final class Watched implements Role<ToAgent> {

        /** An AtomicInteger would be one more object to fetch for each message. */
        private static final VarHandle PASSAGES = passagesHandle();

        private final String name;
        private final Role<ToAgent> agent;

        /** Counts entries and exits, so it is odd while the agent is inside a message. */
        private int passages;

        private int sampledPassages;
        private int samples;
        private long stepMillis;
        private boolean busy;

        Watched(String name, Role<ToAgent> agent) {
            this.name = name;
            this.agent = agent;
        }

        private static VarHandle passagesHandle() {
            try {
                return MethodHandles.lookup().findVarHandle(Watched.class, "passages", int.class);
            } catch (ReflectiveOperationException impossible) {
                throw new LinkageError("the field has been renamed", impossible);
            }
        }

        @Override
        public void receive(ToAgent message, Outbox outbox) {
            int before = passages;
            PASSAGES.setOpaque(this, before + 1);
            try {
                agent.receive(message, outbox);
            } finally {
                PASSAGES.setOpaque(this, before + 2);
            }
        }

        @Override
        public String title() {
            return agent.title();
        }

        boolean sample(long elapsedMillis) {
            int now = (int) PASSAGES.getOpaque(this);
            int inside = now & 1;
            stepMillis = inside == 1 && now == sampledPassages ? stepMillis + elapsedMillis : 0;
            sampledPassages = now;
            samples = (samples << 1 | inside) & LAST_16_SAMPLES;
            busy = (samples & LAST_3_SAMPLES) != 0
                    && Integer.bitCount(samples) >= (busy ? TO_STAY_BUSY : TO_BECOME_BUSY);
            return busy;
        }
    }
}
