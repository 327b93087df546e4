namespace AttributableRisk;

/// <summary>The look-up from each <see cref="IntervalMethod"/> to the rule that carries it out.</summary>
internal static class IntervalRules
{
    private static readonly IntervalRule[] All =
    [
        new DefaultInterval(),
        new WaldInterval(),
        new LogComplementInterval(),
        new LogitInterval(),
        new RiskRatioNormalInterval(),
        new RiskRatioLogNormalInterval(),
        new WaldOrLogitInterval(),
        new ScoreInterval(),
        new ContinuityScoreInterval(),
        new PercentileBootstrapInterval(),
        new BcaBootstrapInterval(),
        new ProfileInterval(),
        new EffectiveTableInterval(),
        new ModelScoreInterval(),
        new JackknifeInterval(),
        new ReplicateWeightsInterval(),
        new GivenInterval(IntervalMethod.RubinsRules, "Rubin's rules"),
        new LogInterval(),
        new WilsonInterval(),
        new ExactPoissonInterval(),
        new GivenInterval(IntervalMethod.Simulation, "simulation"),
        new GivenInterval(IntervalMethod.Custom, "custom"),
    ];

    /// <summary>The rules that a comparison of a PAF's intervals shows, in its order.</summary>
    public static IEnumerable<IntervalRule> Compared => All.Where(rule => rule.IsCompared);

    public static IntervalRule Rule(this IntervalMethod method)
    {
        foreach (IntervalRule rule in All)
        {
            if (rule.Method == method)
            {
                return rule;
            }
        }

        // A number that is no member of the enum is refused once limits are asked of it.
        return new GivenInterval(method, "default");
    }

    /// <summary>The estimate with this method's limits, or with none and a note that says why.</summary>
    public static Estimate AddLimits(this IntervalMethod method, Estimate point, IIntervalEvidence? evidence)
    {
        IntervalRule rule = method.Rule();
        Estimate estimate = rule.AddLimits(point, evidence);
        return point.Level == Estimates.UsualLevel
            ? estimate
            : estimate.WithUsualLimits(() => rule.AddLimits(point.AtLevel(Estimates.UsualLevel), evidence).Limits);
    }

    public static string Name(this IntervalMethod method) => method.Rule().Name;

    /// <summary>The sentence that explains the rule of this name, where it has one.</summary>
    public static string? ExplanationOf(string name) => Array.Find(All, rule => rule.Name == name)?.Explanation;

    public static bool IsScore(this IntervalMethod method) => method.Rule() is ScoreInterval;
}
