namespace AttributableRisk;

/// <summary>The ratios and the shares exposed that a paper gives, and what follows from them.</summary>
internal sealed class PublishedFigures
{
    private readonly Uncertain[] quotedRatios;
    private readonly Uncertain[]? crudeRatios;
    private readonly Uncertain[] shares;
    private readonly bool sharesAreOfCases;

    /// <param name="ratios">The ratio at each level above the reference, as quoted.</param>
    /// <param name="adjusted">Whether they were adjusted for confounders.</param>
    /// <param name="shares">Each level's share, the reference first.</param>
    /// <param name="sharesAreOfCases">Whether those are of the cases, and not of the population.</param>
    /// <param name="crudeRatios">The ratios that give the exposure among cases, if those are not the same.</param>
    /// <param name="correlation">That of the log ratios, where it is known.</param>
    public PublishedFigures(
        Uncertain[] ratios,
        bool adjusted,
        Uncertain[] shares,
        bool sharesAreOfCases,
        Uncertain[]? crudeRatios = null,
        double[,]? correlation = null
    )
    {
        quotedRatios = [.. ratios];
        this.crudeRatios = crudeRatios?.ToArray();
        this.shares = shares;
        this.sharesAreOfCases = sharesAreOfCases;
        Adjusted = adjusted;
        AreQuotedApart = SharedReference.AreQuotedApart(ratios);
        IsCorrelationGiven = correlation is not null;

        // The study behind the ratios is taken to have had its cases spread as this population's are.
        Uncertain[] cases = sharesAreOfCases ? shares : ExposureAmongCases(crudeRatios ?? ratios, shares);
        correlation ??= SharedReference.Correlation(Array.ConvertAll(cases, share => 1 / share.Value));
        Uncertain[] Together(Uncertain[] each) =>
            SharedReference.AreQuotedApart(each)
                ? SharedReference.Correlated(each, correlation)
                : Array.ConvertAll(each, ratio => ratio.Within(Bounds.OfRatio));

        Ratios = Together(ratios);
        AmongCases = sharesAreOfCases
            ? shares
            : ExposureAmongCases(crudeRatios is null ? Ratios : Together(crudeRatios), shares);
    }

    /// <summary>The ratio at each level above the reference, each correlated with the others.</summary>
    public Uncertain[] Ratios { get; }

    /// <summary>Whether the ratios were adjusted for confounders.</summary>
    public bool Adjusted { get; }

    /// <summary>Each level's share of the cases, the reference first.</summary>
    public Uncertain[] AmongCases { get; }

    /// <summary>Whether several ratios came with errors of their own, and so needed a correlation.</summary>
    public bool AreQuotedApart { get; }

    public bool IsCorrelationGiven { get; }

    /// <summary>Whether a ratio was given with its uncertainty, and every share with none.</summary>
    public bool OnlyRatiosAreUncertain => shares.All(share => share.IsExact) && Ratios.Any(ratio => !ratio.IsExact);

    public PublishedFigures WithCorrelation(double[,] correlation) =>
        new(quotedRatios, Adjusted, shares, sharesAreOfCases, crudeRatios, correlation);

    /// <summary>Such as "Crude ratio 3.00 in 10.0% of the population."</summary>
    public string Describe()
    {
        string kind = Adjusted ? "Adjusted" : "Crude";
        string people = sharesAreOfCases ? "cases" : "the population";
        IEnumerable<string> levels = Ratios.Zip(shares[1..], (ratio, share) =>
            $"{Show.Ratio(ratio.Value)} in {Show.Percent(share.Value)}"
        );
        return $"{kind} ratio {Show.List(levels)} of {people}.";
    }

    /// <summary>Each level's share of the cases, the reference first: Pᵢ·RRᵢ / Σ P·RR.</summary>
    private static Uncertain[] ExposureAmongCases(Uncertain[] crudeRatios, Uncertain[] prevalence)
    {
        Uncertain[] cases = [prevalence[0], .. crudeRatios.Select((ratio, at) => ratio * prevalence[at + 1])];
        Uncertain allCases = Uncertain.Sum(cases);
        return [.. cases.Select(casesAtLevel => casesAtLevel / allCases)];
    }
}
