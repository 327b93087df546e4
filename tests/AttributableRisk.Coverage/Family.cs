namespace AttributableRisk.Coverage;

/// <summary>One point of the grid: the cases expected, the share of people exposed, and the PAF.</summary>
internal sealed record Setting(int Cases, double Exposure, double Paf)
{
    public static Setting[] All { get; } =
    [
        .. from cases in new[] { 20, 100, 400 }
        from exposure in new[] { 0.05, 0.3, 0.9 }
        from paf in new[] { 0, 0.2, 0.5, 0.85 }
        select new Setting(cases, exposure, paf),
    ];

    public static Setting Ample { get; } = new(Cases: 3000, Exposure: 0.3, Paf: 0.2);

    public override string ToString() => $"{Cases} cases, {Exposure:0%} exposed, PAF {Paf:0.##}";
}

/// <summary>A true value, and how one study is drawn and estimates it with the default interval.</summary>
internal sealed record Design(double Truth, Func<Random, Estimate> Study);

/// <summary>One kind of study and one estimator, at any setting.</summary>
internal sealed record Family(string Name, Func<Setting, Design> At)
{
    public static Family[] All { get; } =
    [
        .. TableFamilies.All,
        .. StratifiedFamilies.All,
        .. LevelFamilies.All,
        .. OutcomeFamilies.All,
        .. QuotedFamilies.All,
        .. BurdenFamilies.All,
        .. ModelFamilies.All,
        .. SurvivalFamilies.All,
        .. CausalFamilies.All,
        .. ClusterFamilies.All,
        .. ImputedFamilies.All,
        .. AwkwardFamilies.All,
    ];

    /// <summary>False where the family is by definition short of data, as one with six clusters is.</summary>
    public bool CanBeAmple { get; init; } = true;

    /// <summary>
    /// True where so few clusters are exposed that any honest interval is wider than these studies need.
    /// </summary>
    public bool IsConservative { get; init; }
}
