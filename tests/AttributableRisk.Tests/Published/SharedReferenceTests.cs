using System.Text.Json.Nodes;

namespace AttributableRisk.Tests;

public class SharedReferenceTests
{
    private static readonly JsonNode Quintiles = Pitfall("sharedReference");

    [Fact]
    public void Levels_that_share_a_reference_have_the_error_of_the_reference()
    {
        Estimate paf = Quoted().Paf();

        Close((double)Quintiles["paf"]["value"], paf.Value);
        Close((double)Quintiles["paf"]["standardError"], paf.StandardError, 1e-6);
        Close(2 * 1.96 * paf.StandardError, paf.Upper - paf.Lower, 0.02);
        Notes(paf, "share a reference group");
    }

    [Fact]
    public void With_the_studys_counts_the_error_is_that_of_the_study_itself()
    {
        PolytomousStudy study = Study.CaseControl([30, 45, 80], [120, 90, 70]).WithExposurePrevalence(0.4, 0.1);
        Uncertain[] printed =
        [
            .. study.Ratios().Select(ratio => Uncertain.FromRatioInterval(ratio.Value, ratio.Lower, ratio.Upper)),
        ];

        PublishedPaf published = Published
            .FromPrevalence(printed, [0.4, 0.1], adjusted: false)
            .WithStudyCounts([30, 45, 80], [120, 90, 70]);

        Same(study.Paf(), published.Paf(), 1e-9);
    }

    [Fact]
    public void Ratios_that_carry_their_covariance_keep_it()
    {
        PolytomousStudy study = Study.CaseControl([30, 45, 80], [120, 90, 70]).WithExposurePrevalence(0.4, 0.1);

        PublishedPaf published = Published.FromPrevalence([.. study.Ratios()], [0.4, 0.1], adjusted: false);

        Same(study.Paf(), published.Paf());
        Refuses(() => published.WithStudyCounts([30, 45, 80]), "carry theirs already");
    }

    [Fact]
    public void Each_ratio_keeps_its_own_limits()
    {
        Uncertain[] ratios = [Uncertain.FromRatioInterval(1.5, 1.1, 2.3), Uncertain.FromRatioInterval(3, 2, 4)];

        // By Miettinen's formula, a level's part depends on its own ratio alone.
        Estimate part = Published.FromCases(ratios, [0.3, 0.2], adjusted: true).ByLevel()[0];

        Close(0.3 * (1 - 1 / 1.1), part.Lower, Search);
        Close(0.3 * (1 - 1 / 2.3), part.Upper, Search);
    }

    [Fact]
    public void A_given_correlation_is_used_and_an_impossible_one_refused()
    {
        Uncertain[] ratios = [new(2, 0.3), new(4, 0.8)];
        PublishedPaf published = Published.FromCases(ratios, [0.4, 0.2], adjusted: true);
        double[] fromEach = [0.4 * 0.3 / 4, 0.2 * 0.8 / 16];

        Close(
            double.Hypot(fromEach[0], fromEach[1]),
            published
                .WithCorrelation(
                    new double[,]
                    {
                        { 1, 0 },
                        { 0, 1 },
                    }
                )
                .Paf()
                .StandardError
        );
        Close(
            fromEach.Sum(),
            published
                .WithCorrelation(
                    new double[,]
                    {
                        { 1, 1 },
                        { 1, 1 },
                    }
                )
                .Paf()
                .StandardError
        );
        Refuses(
            () =>
                published.WithCorrelation(
                    new double[,]
                    {
                        { 0.09, 0.1 },
                        { 0.1, 0.64 },
                    }
                ),
            "1 on its diagonal"
        );
        Refuses(
            () =>
                published.WithCorrelation(
                    new double[,]
                    {
                        { 1, 2 },
                        { 2, 1 },
                    }
                ),
            "negative eigenvalue"
        );
    }

    [Fact]
    public void Groups_that_cite_the_same_levels_still_share_them()
    {
        PooledPaf pooled = Figures(
            "North,1.5,1.2,1.875,0.3,700\nNorth,2,1.6,2.5,0.2,700\nSouth,1.5,1.2,1.875,0.3,900\nSouth,2,1.6,2.5,0.2,900"
        );

        Same(pooled.ByGroup()["North"], pooled.Paf());
        Notes(pooled.Paf(), "were read as levels of one exposure");
        Notes(pooled.Paf(), "was read as a separate population");
    }

    [Fact]
    public void Risk_factors_whose_cases_add_up_to_more_than_there_are_are_refused() =>
        Refuses(
            () => Figures("smoking,5,4,6.25,0.25,1000\nalcohol,3,2,4.5,0.5,1000\nobesity,2,1.6,2.5,0.25,1000"),
            "1,200 attributable cases",
            "Published.Combine"
        );

    [Fact]
    public void Groups_with_one_total_of_cases_have_a_warning() =>
        Notes(
            Figures("smoking,5,4,6.25,0.25,1000\nobesity,2,1.6,2.5,0.25,1000").Paf(),
            "Every group has the same 1,000 cases"
        );

    [Fact]
    public void Risk_factors_whose_shares_pass_everyone_are_told_how_they_were_read() =>
        Refuses(() => Figures("all,5,4,6.25,0.6,1000\nall,3,2,4.5,0.5,1000"), "total 1.1", "were read as levels");

    private static PooledPaf Figures(string rows) =>
        Csv("group,rr,lower,upper,share,cases\n" + rows)
            .PublishedPafs("group", "rr", "lower", "upper", adjusted: false, "share", cases: "cases");

    private static PublishedPaf Quoted()
    {
        double[] Of(string name) => Numbers(Quintiles[name]);
        Uncertain[] ratios =
        [
            .. Of("ratio")
                .Select((ratio, level) => Uncertain.FromRatioInterval(ratio, Of("lower")[level], Of("upper")[level])),
        ];
        return Published.FromPrevalence(ratios, [.. Of("share")], adjusted: false);
    }
}
