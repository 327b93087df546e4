using static AttributableRisk.Coverage.AwkwardStudies;

namespace AttributableRisk.Coverage;

/// <summary>Studies that leave a textbook's assumptions, each by one fixed amount.</summary>
internal static class AwkwardFamilies
{
    public static Family[] All { get; } =
    [
        new("Poisson, overdispersed", setting =>
            Areas(new(setting), areas: 60, dispersion: 4, sizeSpread: 0, ByPoissonModel)
        )
        {
            CanBeAmple = false,
        },
        new("Very unequal weights", setting =>
            Weighted(new(setting, World.FromOdds, isCommon: true), spread: 1.2, perStep: 1)
        )
        {
            CanBeAmple = false,
        },
        Towns(exposed: 2),
        Towns(exposed: 5),
        new("Published, four levels", setting => PublishedLevels(new(setting, doses: 4, confounded: false), tilt: 1)),
        new("Difference of two models", setting => AdjustedLessCrude(new(setting, World.FromOdds)))
        {
            CanBeAmple = false,
        },
    ];

    /// <summary>The setting's exposure prevalence only sets the ratio, since the towns decide who is exposed.</summary>
    private static Family Towns(int exposed) =>
        new($"{exposed} exposed clusters of 20", setting =>
            ExposedClusters(new(setting, World.FromOdds), clusters: 20, exposed, sizeSpread: 0, riskSpread: 0.5)
        )
        {
            CanBeAmple = false,
            IsConservative = true,
        };
}
