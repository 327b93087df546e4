using MathNet.Numerics.Distributions;

namespace AttributableRisk;

/// <summary>
/// Errors in the areas' doses average out only where the burden is a straight line in the dose. At a threshold or a
/// limit it has a kink: an error upwards adds cases that one downwards does not take away. Adding each dose's error
/// once more shows which way that biases the total, and about how far (the first step of SIMEX).
/// </summary>
internal static class DoseErrorBias
{
    /// <summary>A bias below this share of the burden is lost beside the error of any published curve.</summary>
    private const double NotableShare = 0.05;

    /// <summary>Equally likely errors, in standard errors. A rule for smooth curves would miss the kink.</summary>
    private static readonly double[] Deviates = EquallyLikely(count: 20);

    /// <summary>
    /// Null where the bias is slight. One dose needs no warning, since the profile interval then runs from the burden
    /// at its lower limit to that at its upper.
    /// </summary>
    public static string? Warning(Assessment assessment, BurdenMeasure measure)
    {
        BurdenSums sums = assessment.Sums;
        int[] measured =
        [
            .. sums.Distinct(assessment.Members).Where(population => sums.OwnFigures(population).Length > 0),
        ];
        if (measured.Length < 2)
        {
            return null;
        }

        Func<int, double> fractionOf = sums.FractionsAt(FigureValues.AsEstimated);
        Dictionary<int, double> rises = measured.ToDictionary(
            population => population,
            population => Rise(sums, population)
        );
        double[] baselines = assessment.AmountsOf(measure).Values;
        double burden = assessment.Members.Sum(member => baselines[member] * fractionOf(member));
        double rise = assessment.Members.Sum(member =>
            baselines[member] * rises.GetValueOrDefault(sums.FirstAlike(member))
        );

        double factor = assessment.BaselineFactor.Value;
        return Math.Abs(rise) > NotableShare * Math.Abs(burden) ? Note(factor * burden, factor * rise, measure) : null;
    }

    /// <summary>
    /// How much a population's fraction rises, on average, when each of its doses is given its error again.
    /// </summary>
    private static double Rise(BurdenSums sums, int population)
    {
        double asMeasured = sums.FractionsAt(FigureValues.AsEstimated)(population);
        double MeanWithErrorIn(Uncertain dose)
        {
            double error = dose.StandardError;
            double FractionAt(double deviate) =>
                sums.FractionsAt(new([dose], [Math.Max(0, dose.Value + deviate * error)]))(population);
            return Deviates.Average(FractionAt);
        }

        return sums.OwnFigures(population).Sum(dose => MeanWithErrorIn(dose) - asMeasured);
    }

    private static double[] EquallyLikely(int count)
    {
        double[] middles = [.. Enumerable.Range(0, count).Select(at => Normal.InvCDF(0, 1, (at + 0.5) / count))];
        double spread = Math.Sqrt(middles.Average(deviate => deviate * deviate));
        return Array.ConvertAll(middles, deviate => deviate / spread);
    }

    private static string Note(double burden, double rise, BurdenMeasure measure) =>
        "The errors in the doses do not average out, because the burden bends within their reach, as it does at a "
        + "threshold or a limit. A second error of the same size would take it "
        + $"from {Show.Count(burden)} to {Show.Count(burden + rise)} {measure.Name()}. "
        + $"If they are errors of measurement, {Bias(burden, rise)}, "
        + "and the interval does not allow for it.";

    private static string Bias(double burden, double rise)
    {
        if (burden >= 0 && rise >= burden)
        {
            return "they may account for the whole estimate";
        }

        string direction = rise > 0 ? "high" : "low";
        return $"the estimate is too {direction} by about that {Show.Count(Math.Abs(rise))} or more";
    }
}
