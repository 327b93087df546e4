namespace AttributableRisk.Coverage;

internal enum Verdict
{
    Covers,
    Warns,
    Neither,
}

/// <summary>How one random design fared.</summary>
/// <param name="Design">The design.</param>
/// <param name="Coverage">The share of studies whose interval held the truth. No interval is a miss.</param>
/// <param name="Warned">The share that warned of the cause, gave no interval and the reason, or were refused.</param>
/// <param name="Silent">The share that missed the truth and did none of those.</param>
/// <param name="Studies">How many there were.</param>
internal sealed record RandomCheck(RandomDesign Design, double Coverage, double Warned, double Silent, int Studies)
{
    private const double Goal = 0.93;

    /// <summary>
    /// It covers if its coverage is within 1.96 Monte Carlo errors of the goal, or above. Otherwise it warns if most of
    /// its studies do, and those that miss in silence are as few as the goal allows.
    /// </summary>
    public Verdict Verdict
    {
        get
        {
            double least = Goal - DesignCoverage.Z * Math.Sqrt(Goal * (1 - Goal) / Studies);
            if (Coverage >= least)
            {
                return Verdict.Covers;
            }

            return Warned > 0.5 && 1 - Silent >= least ? Verdict.Warns : Verdict.Neither;
        }
    }

    public static RandomCheck Of(RandomDesign design, int studies, int seed)
    {
        double truth = design.Design.Truth;
        bool Warns(Estimate estimate) =>
            double.IsNaN(estimate.Lower) || estimate.Notes.Any(note => design.Warnings.Any(note.Contains));
        bool Misses(Estimate estimate) =>
            estimate.Lower > truth + DesignCoverage.Rounding || estimate.Upper < truth - DesignCoverage.Rounding;

        // Each of these has an interval, the truth alone, just where its event happens. A refusal has none.
        Estimate Where(bool happens) =>
            happens ? new(truth, 0, truth, truth) : new(double.NaN, double.NaN, double.NaN, double.NaN);
        MethodComparison comparison = Simulation
            .Of(
                new[] { design.Kind },
                _ => DesignCoverage.MechanismOf(design.Design),
                ("Covered", study => Where(!double.IsNaN(study.Value.Lower) && !Misses(study.Value))),
                ("Quiet", study => Where(!Warns(study.Value))),
                ("Silent", study => Where(!Warns(study.Value) && Misses(study.Value)))
            )
            .Run(studies, seed);

        double Share(string name) => 1 - comparison[name, design.Kind].Undefined.Value;
        return new(design, Share("Covered"), 1 - Share("Quiet"), Share("Silent"), studies);
    }

    /// <summary>Prints the tables of docs/validation.md. Every design's own line goes to the error stream.</summary>
    public static void Print(int designs, int studies, int seed, string[] kinds)
    {
        List<RandomCheck> checks = [];
        for (int number = 0; number < designs; number++)
        {
            RandomDesign design = RandomDesign.Numbered(number, seed);
            if (kinds.Length == 0 || kinds.Any(design.Kind.Contains))
            {
                checks.Add(Of(design, studies, seed + number));
                Console.Error.WriteLine($"{checks[^1].Line} {checks[^1].Verdict} |");
            }
        }

        Console.WriteLine("| Kind | Designs | Cover | Warn | Neither | Median coverage |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (IGrouping<string, RandomCheck> kind in checks.GroupBy(check => check.Design.Kind))
        {
            Console.WriteLine(Summary(kind.Key, [.. kind]));
        }

        Console.WriteLine(Summary("All", [.. checks]));
        Console.WriteLine();
        Console.WriteLine("| Neither | Design | Coverage | Warned | Silent misses |");
        Console.WriteLine("|---|---|--:|--:|--:|");
        checks.FindAll(check => check.Verdict == Verdict.Neither).ForEach(check => Console.WriteLine(check.Line));
    }

    private string Line =>
        $"| {Design.Kind} | {Design.Figures} | {100 * Coverage:F1} | {100 * Warned:F0} | {100 * Silent:F1} |";

    private static string Summary(string kind, RandomCheck[] checks)
    {
        int With(Verdict verdict) => checks.Count(check => check.Verdict == verdict);
        double median = MathNet.Numerics.Statistics.Statistics.Median(checks.Select(check => check.Coverage));
        return $"| {kind} | {checks.Length} | {With(Verdict.Covers)} | {With(Verdict.Warns)} "
            + $"| {With(Verdict.Neither)} | {100 * median:F1} |";
    }
}
