using MathNet.Numerics.Distributions;

namespace AttributableRisk;

/// <summary>One estimate less another, with Wald's interval and the p-value of no difference.</summary>
internal static class Difference
{
    public static Estimate Of(Estimate first, Estimate second)
    {
        if (first.Style != second.Style)
        {
            throw new ArgumentException(Messages.OtherUnits(first, second));
        }

        Estimate difference = OfEachImputation(first, second) is Estimate[] each
            ? RubinsRules.Pool(each).WithNotes(each[0].Notes)
            : OfOneStudy(first, second);
        return difference
            .WithNotes([.. first.Notes.Concat(second.Notes).Where(note => !Agreement.IsOwnNote(note))])
            .WithPValue(PValue(difference))
            .Described("Difference", () => Messages.Context(first, second), Messages.Sentence);
    }

    /// <summary>Null unless both were pooled over the same number of imputations.</summary>
    private static Estimate[]? OfEachImputation(Estimate first, Estimate second) =>
        first.Imputed is not null && first.Imputed.Length == second.Imputed?.Length
            ? [.. first.Imputed.Zip(second.Imputed, OfOneStudy)]
            : null;

    private static Estimate OfOneStudy(Estimate first, Estimate second)
    {
        string name = first.Name == second.Name ? $"Difference in {first.Name}" : $"{first.Name} minus {second.Name}";
        Uncertain gap = first.Quantity - second.Quantity;
        var tape = new Tape(gap) { MatchesSubsets = true };
        Estimate point = Estimates.Point(name, gap, first.Style, IntervalMethod.Wald, first.Level, laidOut: tape);
        if (WhyNoError(first, second, tape) is string reason)
        {
            return new Estimate(name, gap, double.NaN, first.Style, IntervalMethod.Wald, first.Level).WithNotes(reason);
        }

        if (!double.IsFinite(point.StandardError))
        {
            return point.WithNotes(Messages.NoVariation);
        }

        double degrees = tape
            .Sources.Select(source => source.AsSource.DegreesOfFreedom)
            .Append(double.PositiveInfinity)
            .Min();
        double margin = JackknifeError.StudentsT(degrees, first.Level) * Widened(point.StandardError, degrees);
        bool hasFewCases = HasFewCases(first) || HasFewCases(second);
        return point
            .WithLimits(IntervalMethod.Wald, point.Value - margin, point.Value + margin)
            .WithDegreesOfFreedom(degrees)
            .WithBasis(new() { HasClusters = double.IsFinite(degrees) })
            .WithNotes(
                tape.Dependence == Dependence.Correlated ? Messages.SamePeople : null,
                double.IsFinite(degrees) ? Messages.StudentsT(degrees) : null,
                hasFewCases ? Messages.FewCases : null
            );
    }

    private static string? WhyNoError(Estimate first, Estimate second, Tape tape)
    {
        if (Array.Find([first, second], each => !double.IsFinite(each.Value + each.StandardError)) is Estimate lacking)
        {
            return Messages.NoError(lacking);
        }

        if (first.Imputed is not null || second.Imputed is not null)
        {
            return Messages.OtherImputations;
        }

        return tape.Dependence == Dependence.Unknown ? Messages.NotMatched : null;
    }

    /// <summary>A sandwich over ν + 1 clusters is too small by ν/(ν + 1).</summary>
    private static double Widened(double error, double degrees) => error * Math.Sqrt(1 + 1 / degrees);

    /// <summary>
    /// Its counts needed a score interval, or its limits lie far from evenly about it, so it is not normal.
    /// </summary>
    private static bool HasFewCases(Estimate estimate)
    {
        const double MostUneven = 2;
        ConfidenceLimits limits = estimate.UsualInterval.Limits;
        double armRatio = (estimate.Value - limits.Lower) / (limits.Upper - estimate.Value);
        bool neededScore = estimate.HoldsForFewCases && estimate.Interval != IntervalMethod.Profile;
        return neededScore || armRatio is > MostUneven or < 1 / MostUneven;
    }

    /// <summary>Two-sided, and below 1 − level exactly where the interval excludes 0.</summary>
    private static double PValue(Estimate difference)
    {
        if (!difference.HasLimits || difference.Lower == difference.Upper)
        {
            return double.NaN;
        }

        double degrees = difference.DegreesOfFreedom;
        double halfWidth = (difference.Upper - difference.Lower) / 2;
        double statistic = Math.Abs(difference.Value) / halfWidth * JackknifeError.StudentsT(degrees, difference.Level);
        return 2
            * (
                degrees < JackknifeError.NormalDegrees
                    ? StudentT.CDF(0, 1, degrees, -statistic)
                    : Normal.CDF(0, 1, -statistic)
            );
    }

    private static class Messages
    {
        public static readonly string SamePeople = StandingNote.Detail(
            "The two estimates come from the same people, and the standard error allows for their covariance."
        );

        public const string FewCases =
            "One of the two estimates rests on few cases or has lopsided limits, so the interval of their difference "
            + "may cover less often than it claims.";

        public const string NoVariation =
            "The two estimates move as one in these data, so their difference has no standard error and no interval.";

        public const string NotMatched =
            "The two estimates come from the same data, but their rows cannot be matched, so the difference has no "
            + "standard error and no interval. Use models or 2×2 tables with one survey design. From a database, "
            + "read the rows themselves, with StudyData.From(reader).";

        public const string OtherImputations =
            "The two estimates were not pooled over the same imputations, so the difference has no standard error "
            + "and no interval. Find both inside Pool, and take their difference there.";

        public static string NoError(Estimate lacking) =>
            $"{Show.Quoted(lacking.Name)} has no standard error, so the difference has none, and no interval.";

        public static string StudentsT(double degrees) =>
            StandingNote.Detail(
                "With clusters, the interval and the p-value use Student's t on "
                    + $"{Show.Count(degrees, "degree", "degrees")} of freedom."
            );

        public static string OtherUnits(Estimate first, Estimate second) =>
            $"{Show.Quoted(first.Name)} and {Show.Quoted(second.Name)} are in different units, so they have no "
            + "difference. Take a fraction from a fraction, or a ratio from a ratio.";

        public static string Context(Estimate first, Estimate second) => $"{first.Shown} minus {second.Shown}.";

        public static string? Sentence(Estimate difference)
        {
            if (double.IsNaN(difference.PValue))
            {
                return null;
            }

            string size =
                difference.Style == NumberStyle.Percent
                    ? $"{Show.Fixed(100 * Math.Abs(difference.Value), 1)} percentage points"
                    : Show.As(Math.Abs(difference.Value), difference.Style);
            string direction = difference.Value < 0 ? "lower" : "higher";
            return $"The first estimate is {size} {direction} than the second ({Show.PValue(difference.PValue)}).";
        }
    }
}
