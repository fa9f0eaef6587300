package io.lagwise.arx;

import io.lagwise.regression.Misfit;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A model's simulation of a whole station. The model is linear, so the state that leaves a block is what the block
 * drives from rest plus what is left of the state that came in. One pass finds the former, the driver chains the
 * blocks, and the result does not depend on where they were cut.
 */
final class ArxSimulator implements Serializable {
    private static final long serialVersionUID = 1;

    private final Stepper stepper;

    /** The state that runs into a block, by the index of the block's first step. */
    private final HashMap<Long, double[]> incoming = new HashMap<>();

    private ArxSimulator(Stepper stepper) {
        this.stepper = stepper;
    }

    /** Takes one pass, and a second where a simulation runs from one block into the next. */
    static Scored run(Stepper stepper, Blocks blocks, long firstStep) {
        List<Link> links = new ArrayList<>(blocks.collect(block -> link(stepper, block, firstStep)));
        links.sort(Comparator.comparingLong(Link::start));
        ArxSimulator simulator = new ArxSimulator(stepper);
        simulator.chain(links);
        Misfit misfit = simulator.incoming.isEmpty()
                ? links.stream().map(Link::misfit).reduce(Misfit::plus).orElseThrow()
                : blocks.pass(
                        block -> misfit(stepper, block, simulator.simulate(block, stepper.drive(block))), Misfit::plus);
        return new Scored(simulator, misfit.r2());
    }

    private static Link link(Stepper stepper, Block block, long firstStep) {
        double[] drive = stepper.drive(block);
        Stepper.Run fresh = stepper.simulate(block, drive, null);
        long start = block.indexAt(block.from());
        boolean passable = start > firstStep
                && Arrays.stream(drive, block.from(), block.to()).noneMatch(Double::isNaN);
        return new Link(
                start,
                block.to() - block.from(),
                fresh.outgoing(),
                passable
                        ? stepper.simulate(
                                        block, drive, new double[stepper.model().order()])
                                .outgoing()
                        : null,
                misfit(stepper, block, fresh.simulated()));
    }

    private void chain(List<Link> links) {
        double[] state = null;
        long end = Long.MIN_VALUE;
        for (Link link : links) {
            double[] entering = link.start() == end && stepper.model().order() > 0 ? state : null;
            double[] fromRest = link.fromRest();
            state = link.afresh();
            if (entering != null) {
                incoming.put(link.start(), entering);
                if (fromRest != null) {
                    state = MathArrays.ebeAdd(fromRest, stepper.coast(entering, link.steps()));
                }
            }
            end = link.start() + link.steps();
        }
    }

    private double[] simulate(Block block, double[] drive) {
        return stepper.simulate(block, drive, incoming.get(block.indexAt(block.from())))
                .simulated();
    }

    /** Three columns that hold on the block's own steps: observed, predicted one step ahead, and simulated. */
    Block predict(Block block) {
        double[] drive = stepper.drive(block);
        double[] oneStep = stepper.oneStep(block, drive);
        double[] simulated = simulate(block, drive);
        for (int j = block.from(); j < block.to(); j++) {
            oneStep[j] += stepper.outputCentre();
            simulated[j] = Double.isFinite(simulated[j]) ? simulated[j] + stepper.outputCentre() : Double.NaN;
        }
        return block.withColumns(stepper.output(block), oneStep, simulated);
    }

    /** A simulator, and the share of the output's variance that it explains: NaN if it overflowed. */
    record Scored(ArxSimulator simulator, double r2) {}

    /**
     * What a block hands on.
     *
     * @param afresh the state that leaves it when none comes in, or when the simulation stops inside it
     * @param fromRest the state that leaves it when zeros come in; null when the simulation stops inside it
     * @param misfit of the block when no state comes in
     */
    private record Link(long start, int steps, double @Nullable [] afresh, double @Nullable [] fromRest, Misfit misfit)
            implements Serializable {}

    private static Misfit misfit(Stepper stepper, Block block, double[] simulated) {
        return Misfit.of(stepper.output(block), stepper.outputCentre(), simulated, block.from(), block.to());
    }
}
