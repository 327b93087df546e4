namespace AttributableRisk;

/// <summary>
/// PAFs from published figures alone. Make each ratio with <see cref="Uncertain.FromRatioInterval"/>, and use the same
/// instance wherever it applies, so that it counts as one random quantity.
/// </summary>
public static partial class Published
{
    /// <summary>From a ratio and the population's exposure prevalence.</summary>
    /// <param name="ratio">The risk or rate ratio; an odds ratio for a rare disease.</param>
    /// <param name="exposurePrevalence">The share of the population that is exposed.</param>
    /// <param name="adjusted">
    /// Whether the ratio was adjusted for confounders. Levin's formula is then biased, and the result says so.
    /// </param>
    /// <param name="crudeRatio">
    /// The unadjusted ratio, which gives the exposure among cases and so removes that bias.
    /// </param>
    public static PublishedPaf FromPrevalence(
        Uncertain ratio,
        Uncertain exposurePrevalence,
        bool adjusted,
        Uncertain? crudeRatio = null
    )
    {
        Uncertain[]? crudeRatios = crudeRatio is null ? null : [crudeRatio];
        return FromPrevalence([ratio], [exposurePrevalence], adjusted, crudeRatios);
    }

    /// <summary>
    /// From a ratio and a share of the population for each level of one exposure above the reference. The levels
    /// exclude each other, and shares that total less than 1 leave the rest unexposed. The ratios share their reference
    /// group, and are taken as correlated through it.
    /// </summary>
    public static PublishedPaf FromPrevalence(
        Uncertain[] ratios,
        Uncertain[] exposurePrevalence,
        bool adjusted,
        Uncertain[]? crudeRatios = null,
        string[]? levels = null
    )
    {
        CheckRatios(ratios, exposurePrevalence, nameof(exposurePrevalence));
        Uncertain[] prevalence = Shares.Complete(exposurePrevalence, ratios.Length + 1, nameof(exposurePrevalence));

        if (crudeRatios is null)
        {
            // Levin's formula is Miettinen's, with the exposure among cases worked out from the same ratio.
            var figures = new PublishedFigures(ratios, adjusted, prevalence, sharesAreOfCases: false);
            string note = adjusted ? Notes.LevinNeedsCrudeRatio : Notes.RatioNotAdjusted;
            return new PublishedPaf(PafFormula.Levin, figures, levels, [note]);
        }

        if (!adjusted)
        {
            throw new ArgumentException(Errors.CrudeBesideUnadjusted, nameof(crudeRatios));
        }

        CheckRatios(crudeRatios, exposurePrevalence, nameof(exposurePrevalence));
        var withCrude = new PublishedFigures(ratios, adjusted, prevalence, sharesAreOfCases: false, crudeRatios);
        return new PublishedPaf(PafFormula.Miettinen, withCrude, levels, [Notes.RatiosTakenAsIndependent]);
    }

    /// <summary>
    /// From a ratio and the share of cases who are exposed, by Miettinen's formula, which is right for an adjusted
    /// ratio.
    /// </summary>
    public static PublishedPaf FromCases(Uncertain ratio, Uncertain exposureAmongCases, bool adjusted) =>
        FromCases([ratio], [exposureAmongCases], adjusted);

    /// <summary>The same for each level above the reference.</summary>
    public static PublishedPaf FromCases(
        Uncertain[] ratios,
        Uncertain[] exposureAmongCases,
        bool adjusted,
        string[]? levels = null
    )
    {
        CheckRatios(ratios, exposureAmongCases, nameof(exposureAmongCases));
        Uncertain[] amongCases = Shares.Complete(exposureAmongCases, ratios.Length + 1, nameof(exposureAmongCases));

        List<string> notes = [];
        if (!adjusted)
        {
            notes.Add(Notes.RatioNotAdjusted);
        }

        if (exposureAmongCases.Any(share => !share.IsExact))
        {
            notes.Add(Notes.RatioAndCasesTakenAsIndependent);
        }

        var figures = new PublishedFigures(ratios, adjusted, amongCases, sharesAreOfCases: true);
        return new PublishedPaf(PafFormula.Miettinen, figures, levels, notes);
    }

    /// <summary>
    /// Pools areas, or age and sex groups, by their cases: Σ cases × PAF / Σ cases. A figure that groups share is one
    /// random quantity.
    /// </summary>
    public static PooledPaf Pool(params IEnumerable<(string Name, Uncertain Paf, Uncertain Cases)> groups) =>
        new([.. groups.Select(group => (group.Name, group.Paf, (Uncertain?)group.Cases))], notes: []);

    private static void CheckRatios(Uncertain[] ratios, Uncertain[] shares, string sharesName)
    {
        Check.AtLeast(ratios.Length, 1, "the number of ratios");
        Check.SameLength(shares.Length, sharesName, ratios.Length, nameof(ratios));
        foreach (Uncertain ratio in ratios)
        {
            Check.Positive(ratio.Value, nameof(ratio));
        }
    }

    private static class Notes
    {
        public static readonly string RatioNotAdjusted = StandingNote.Assuming(
            "no confounding",
            "The ratio is not adjusted, so the PAF is only as free of confounding as it is."
        );

        public const string LevinNeedsCrudeRatio =
            "The ratio is adjusted, but Levin's formula needs one that is not confounded, so this PAF is biased: "
            + "too low where adjustment lowered the ratio. Give the crude ratio too, or use the exposure among cases.";

        public static readonly string RatiosTakenAsIndependent = StandingNote.Assuming(
            "independent ratios",
            "The crude and the adjusted ratio were taken as independent. "
                + "From one study they rise and fall together, so the interval is somewhat too narrow."
        );

        public static readonly string RatioAndCasesTakenAsIndependent = StandingNote.Assuming(
            "independent figures",
            "The ratio and the exposure among cases were taken as independent. "
                + "If they come from one study, the interval is somewhat too narrow."
        );
    }

    private static class Errors
    {
        public const string CrudeBesideUnadjusted =
            "A crude ratio was given beside a ratio that is not adjusted. Leave it out, or pass adjusted: true.";
    }
}
