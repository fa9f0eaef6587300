package io.lagwise.simulate;

import static io.lagwise.simulate.KernelSystem.gamma;

import io.lagwise.numeric.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmark systems of Kirchner 2022, and a small catchment. */
final class IrfSystems {
    private static final List<SimulatedSystem> ALL = Stream.of(linear(), switching(), nonlinear(), multiscale())
            .flatMap(List::stream)
            .toList();

    private IrfSystems() {}

    static List<SimulatedSystem> all() {
        return ALL;
    }

    private static SimulatedSystem system(
            String name, String description, KernelSystem.Drive drive, Disturbance noise) {
        return new KernelSystem(name, description, 10_000, drive, noise);
    }

    private static Drives.Linear single(double persistence, double[] kernel) {
        return new Drives.Linear(persistence, 0, List.of(kernel));
    }

    private static List<double[]> threeKernels() {
        return List.of(gamma(1, 10), gamma(2, 10), gamma(4, 10));
    }

    private static List<SimulatedSystem> linear() {
        List<SimulatedSystem> systems = new ArrayList<>();
        systems.add(new KernelSystem(
                "long-kernel",
                "irf, fig. 1: a response that outlasts 40 lags",
                2000,
                single(0, gamma(2, 30)),
                Disturbance.ar(0.9, 4)));
        for (int shape : new int[] {1, 2, 4}) {
            String name = shape == 2 ? "gamma" : "gamma-" + shape;
            Drives.Linear drive = single(0.5, gamma(shape, 10));
            systems.add(system(
                    name,
                    "irf, fig. 2: a gamma kernel of shape " + shape + " under ARMA noise",
                    drive,
                    Disturbance.arma(0.95, 1)));
            systems.add(system(
                    name + "-wandering",
                    "irf, fig. 3: the same under integrated noise",
                    drive,
                    new Disturbance(0.7, true, true, 0.01)));
        }
        systems.add(system(
                "three-inputs",
                "irf, figs. 4 and 5: three inputs correlated at 0.8",
                new Drives.Linear(0, 0.8, threeKernels()),
                Disturbance.arma(0.9, 4)));
        return systems;
    }

    private static List<SimulatedSystem> switching() {
        List<double[]> hourly = IntStream.range(0, 24)
                .mapToObj(hour -> gamma(2, 10 - 5 * Math.cos(Math.PI * hour / 12)))
                .toList();
        return List.of(
                system(
                        "regimes",
                        "irf, fig. 6: three regimes that switch every 5 steps",
                        new Drives.Regimes(threeKernels()),
                        Disturbance.arma(0.9, 1)),
                system(
                        "daily-cycle",
                        "irf, fig. 7: a kernel that is sharper at night",
                        new Drives.Daily(hourly),
                        Disturbance.arma(0.9, 1)));
    }

    private static List<SimulatedSystem> nonlinear() {
        double[] base = gamma(2, 10);
        Drives.Nonlinear quadratic = new Drives.Nonlinear(x -> times(x, base));
        Disturbance noise = Disturbance.arma(0.9, 4);
        return List.of(
                system("quadratic", "irf, fig. 10: the response per unit grows with the input", quadratic, noise),
                system(
                        "saturating",
                        "irf, fig. 11: the total response levels off",
                        new Drives.Nonlinear(x -> times(2 / (1 + x), base)),
                        noise),
                system(
                        "quickening",
                        "irf, fig. 12: larger inputs pass sooner",
                        new Drives.Nonlinear(x -> gamma(2, 5 + 35 * Math.exp(-x))),
                        noise),
                system(
                        "sharpening",
                        "irf, fig. 13: larger inputs give a sharper shape",
                        new Drives.Nonlinear(x -> gamma(0.7 + 2.3 * Math.exp(-x / 2), 10)),
                        noise),
                system(
                        "quadratic-quiet",
                        "irf, fig. 14: the quadratic system with little noise",
                        quadratic,
                        Disturbance.arma(0.9, 100)),
                system(
                        "catchment",
                        "irf: hourly storms that run off faster when heavy",
                        new Drives.Storms(gamma(3, 5), gamma(1, 60)),
                        Disturbance.ar(0.9, 20)));
    }

    private static List<SimulatedSystem> multiscale() {
        double[] peak = gamma(2, 5);
        double[] kernel = new double[451];
        Arrays.setAll(kernel, k -> (k < peak.length ? peak[k] : 0) + Math.max(0, 1 - Math.abs(k - 270) / 180.0) / 180);
        Drives.Linear drive = single(0, kernel);
        return List.of(
                system(
                        "hump",
                        "irf, fig. 16: a sharp peak and a low hump at lags 90 to 450",
                        drive,
                        Disturbance.ar(0, 1)),
                system("hump-ar50", "irf, fig. 16: the same under AR noise of 0.5", drive, Disturbance.ar(0.5, 1)),
                system("hump-ar95", "irf, fig. 16: the same under AR noise of 0.95", drive, Disturbance.ar(0.95, 1)));
    }

    private static double[] times(double factor, double[] kernel) {
        double[] scaled = new double[kernel.length];
        Kernels.BEST.addScaled(factor, kernel, 0, scaled, 0, kernel.length);
        return scaled;
    }
}
