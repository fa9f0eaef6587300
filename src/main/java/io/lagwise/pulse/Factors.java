package io.lagwise.pulse;

import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A filter as {@code lead * z^firstLag} times its dipoles. Reversing a dipole keeps the spectrum and moves its zero
 * across the unit circle (Scargle 1981, section III).
 */
record Factors(double lead, int firstLag, List<Dipole> dipoles) {
    /** End coefficients below this share of the largest are rounding errors, whose zeros mean nothing. */
    private static final double ROUNDING = 1e-12;

    /** Finds the zeros as the eigenvalues of the companion matrix. */
    static Factors of(Filter filter) {
        if (filter.largest() == 0) {
            throw new UsageException("a filter of zeros has no factors and no inverse");
        }
        Filter core = filter.trimmed(ROUNDING * filter.largest());
        double[] terms = core.coefficients();
        int degree = terms.length - 1;
        List<Dipole> dipoles = new ArrayList<>();
        if (degree > 0) {
            DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
            for (int k = 0; k < degree; k++) {
                companion.set(k, degree - 1, -terms[k] / terms[degree]);
                if (k > 0) {
                    companion.set(k, k - 1, 1);
                }
            }
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(degree, false, false);
            if (!eigen.decompose(companion)) {
                throw new StationException("the zeros of the filter " + filter + " cannot be found");
            }
            for (int k = 0; k < degree; k++) {
                dipoles.add(new Dipole(eigen.getEigenvalue(k).real, eigen.getEigenvalue(k).imaginary));
            }
        }
        dipoles.sort(Comparator.comparingDouble(Factors::distance));
        return new Factors(terms[0], core.firstLag(), List.copyOf(dipoles));
    }

    private static double distance(Dipole dipole) {
        return Math.abs(Math.log(dipole.modulus()));
    }

    /** The slowest rate, per step, at which a tail of the inverse fades: 0 for a zero on the unit circle. */
    double slowestRate() {
        return dipoles.isEmpty() ? Double.POSITIVE_INFINITY : distance(dipoles.get(0));
    }

    /** The lag that parts the filter's rise from its decay. The inverse is centred on minus this lag. */
    int pivot() {
        return firstLag
                + (int) dipoles.stream()
                        .filter(dipole -> !dipole.minimumDelay())
                        .count();
    }

    /** The geometric mean of the filter's gain over all frequencies. */
    double meanGain() {
        return dipoles.stream()
                .mapToDouble(dipole -> Math.max(1, 1 / dipole.modulus()))
                .reduce(Math.abs(lead), (a, b) -> a * b);
    }

    /** One dipole of each conjugate pair, and every real one; the nearest to the unit circle first. */
    List<Dipole> reversible() {
        return dipoles.stream().filter(dipole -> dipole.imaginary() >= 0).toList();
    }

    /** The product, from lag 0, with the chosen ones of {@link #reversible()} reversed. */
    Filter product(IntPredicate reversed) {
        List<Dipole> parts = reversible();
        Filter product = Filter.of(0, lead);
        // Neighbouring zeros multiplied in a row make huge terms that cancel later, so take them scattered by angle.
        List<Integer> byAngle = IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> Math.atan2(parts.get(k).imaginary(), parts.get(k).real())))
                .toList();
        for (int place : IntStream.range(0, parts.size())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::reverse))
                .toList()) {
            int k = byAngle.get(place);
            Dipole zero = parts.get(k);
            double square = zero.modulus() * zero.modulus();
            Filter factor = zero.imaginary() == 0
                    ? Filter.of(0, 1, -1 / zero.real())
                    : Filter.of(0, 1, -2 * zero.real() / square, 1 / square);
            product = product.convolve(reversed.test(k) ? factor.reverse().shift(factor.lastLag()) : factor);
        }
        return product;
    }

    /** The products with every choice of reversals among the {@code most} factors nearest the unit circle. */
    List<Filter> reversals(int most) {
        int count = Math.min(most, reversible().size());
        return IntStream.range(0, 1 << count)
                .mapToObj(choice -> product(k -> k < count && (choice >> k & 1) == 1))
                .toList();
    }
}
