using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// One of our estimators whose limits need only a value and a standard error, which its own formula gives for many
/// replicates at once. It declines any replicate that the ordinary estimator would treat otherwise.
/// </summary>
/// <param name="paf">The formula, in every lane.</param>
/// <param name="rule">The interval.</param>
/// <param name="level">Its confidence level.</param>
/// <param name="fewestInCell">It declines a table with a smaller count.</param>
/// <param name="ratio">The PAF's ratio, if it declines a table on whose effect the two differ.</param>
internal sealed class LaneEstimator(
    TapeLanes paf,
    NormalInterval rule,
    double level,
    double fewestInCell,
    TapeLanes? ratio
)
{
    /// <summary>Well above the size at which the ordinary estimator takes a standard error for rounding.</summary>
    private const double LeastError = 1e-10;

    private readonly double z = Estimates.Z(level);
    private readonly double usualZ = Estimates.Z(Estimates.UsualLevel);
    private readonly double[] values = new double[paf.Values.Length];
    private readonly double[] errors = new double[paf.Values.Length];
    private readonly double[] lower = new double[paf.Values.Length];
    private readonly double[] upper = new double[paf.Values.Length];

    /// <summary>Adds the replicates that it can score to the sums, and hands back each of the others.</summary>
    public void Score(ReadOnlySpan<double> smallestCells, ReplicateSums sums, Action<int> decline)
    {
        ReadOnlySpan<double> allValues = paf.Values;
        ReadOnlySpan<double> allErrors = paf.StandardErrors;
        Span<double> margins = errors;
        TensorPrimitives.Multiply(allErrors, z, margins);
        rule.AroundEach(allValues, margins, lower, upper);

        if (TakesAll(smallestCells))
        {
            allErrors.CopyTo(errors);
            sums.AddEach(allValues[..smallestCells.Length], errors, lower, upper, level);
            return;
        }

        // Those that it takes move to the front.
        int taken = 0;
        for (int lane = 0; lane < smallestCells.Length; lane++)
        {
            double value = allValues[lane];
            double error = allErrors[lane];
            bool hasError = double.IsFinite(error) && error > LeastError * (1 + Math.Abs(value));
            if (!hasError || smallestCells[lane] < fewestInCell || !AgreesWithRatio(lane))
            {
                decline(lane);
            }
            else if (double.IsFinite(upper[lane] - lower[lane]))
            {
                (values[taken], errors[taken], lower[taken], upper[taken]) = (value, error, lower[lane], upper[lane]);
                taken++;
            }
            else
            {
                sums.Add(value, error, new(lower[lane], upper[lane]), level, weight: 1);
            }
        }

        sums.AddEach(values.AsSpan(0, taken), errors, lower, upper, level);
    }

    /// <summary>The usual case, which whole arrays can show. A NaN fails each test.</summary>
    private bool TakesAll(ReadOnlySpan<double> smallestCells) =>
        ratio is null
        && TensorPrimitives.Min(smallestCells) >= fewestInCell
        && TensorPrimitives.Min(paf.StandardErrors) > LeastError * (1 + TensorPrimitives.SumOfMagnitudes(paf.Values))
        && double.IsFinite(TensorPrimitives.Dot<double>(lower, upper));

    /// <summary>
    /// At 95%, the ratio's log interval excludes 1 where |ln RR| is over z times SE/RR. The log complement excludes 0
    /// where the same holds for 1 − PAF.
    /// </summary>
    private bool AgreesWithRatio(int lane)
    {
        if (ratio is null)
        {
            return true;
        }

        bool ShowsEffect(double value, double error) => Math.Abs(Math.Log(value)) * value > usualZ * error;

        return ShowsEffect(ratio.Values[lane], ratio.StandardErrors[lane])
            == ShowsEffect(1 - paf.Values[lane], paf.StandardErrors[lane]);
    }
}
