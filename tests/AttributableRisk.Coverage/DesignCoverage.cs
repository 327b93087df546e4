namespace AttributableRisk.Coverage;

/// <summary>How often the default interval and the log complement held the truth. No interval is a miss.</summary>
internal sealed record DesignCoverage(MethodComparison Comparison, Setting Setting)
{
    public const double Z = 1.959963984540054;

    /// <summary>A limit that is the truth itself, such as 0, may differ from it by rounding.</summary>
    public const double Rounding = 1e-9;

    public MethodPerformance Default => Comparison["Default", Setting];

    public MethodPerformance LogComplement => Comparison["Log complement", Setting];

    /// <summary>The share of studies that the library refused to analyse, with an error that says why.</summary>
    public double Refused => (double)Default.ThrewIn.Count / Default.Replicates;

    /// <summary>The share of studies that had a result but no interval.</summary>
    public double Missing => Default.Undefined.Value - Refused;

    /// <summary>The share of studies whose result warned that its interval may not cover.</summary>
    public double Warned => 1 - Comparison["Warned", Setting].Undefined.Value;

    public double WidthOverLogComplement => Default.MeanWidth.Value / LogComplement.MeanWidth.Value;

    public static DesignCoverage[] Of(Family family, Setting[] settings, int studies, int seed)
    {
        MethodComparison comparison = Simulation
            .Of(
                settings,
                setting => MechanismOf(family.At(setting)),
                ("Default", study => Widened(study.Value, study.Value.Lower, study.Value.Upper)),
                ("Log complement", study => WithLogComplement(study.Value)),
                ("Warned", study => OnlyIfWarned(study.Value))
            )
            .Run(studies, seed);
        return Array.ConvertAll(settings, setting => new DesignCoverage(comparison, setting));
    }

    /// <summary>The analysis waits for the estimators, so that a refusal counts as their failure.</summary>
    public static Mechanism<Lazy<Estimate>> MechanismOf(Design design) =>
        new(random => new(() => design.Study(random)), design.Truth);

    private static Estimate WithLogComplement(Estimate estimate)
    {
        double remaining = 1 - estimate.Value;
        double factor = Math.Exp(Z * estimate.StandardError / remaining);
        return Widened(estimate, 1 - remaining * factor, 1 - remaining / factor);
    }

    private static Estimate OnlyIfWarned(Estimate estimate)
    {
        double limit = estimate.Notes.Any(note => note.Contains("cover less often")) ? 0 : double.NaN;
        return Widened(estimate, limit, limit);
    }

    private static Estimate Widened(Estimate estimate, double lower, double upper) =>
        new(estimate.Value, estimate.StandardError, lower - Rounding, upper + Rounding);
}
