using CsCheck;
using static AttributableRisk.StudyDesign;
using static AttributableRisk.Tests.ModelExamples;

namespace AttributableRisk.Tests;

public class AgreementTests
{
    [Fact]
    public void One_table_has_one_interval_as_a_stratum_as_two_levels_and_as_a_model()
    {
        StudyData rows = Csv("y,x,n\n1,1,18\n1,0,2\n0,1,12\n0,0,9");

        Estimate[] doors =
        [
            Study.CaseControl(18, 2, 12, 9).Paf(),
            Study.Stratified(Study.CaseControl(18, 2, 12, 9)).Paf(),
            Study.Stratified(Study.CaseControl(18, 2, 12, 9)).CaseWeightedPaf(),
            Study.CaseControl([2, 18], [9, 12]).Paf(),
            rows.Logistic(CaseControl, "y ~ x", "n").Paf("x"),
        ];

        Assert.All(doors, paf => Near(0.192, paf.Lower, 5e-4));
        Assert.All(doors, paf => Near(0.939, paf.Upper, 5e-4));
    }

    [Fact]
    public void Any_table_has_one_interval_through_every_door()
    {
        ForAll(Gen.Select(Gen.Enum<StudyDesign>(), Gen.Int[1, 40].Array[4]), HasOneInterval, cases: 120);

        static void HasOneInterval((StudyDesign Design, int[] Counts) table)
        {
            var (design, n) = table;
            Estimate single = Study.Of(design, n[0], n[1], n[2], n[3]).Paf();
            StratifiedStudy stratum = Strata.Of(design, [n[0], n[1], n[2], n[3]]);

            SameLimits(single, stratum.Paf());
            SameLimits(single, stratum.CaseWeightedPaf());
            SameLimits(single, ExposureAlone(design, n).Paf("x"));
        }
    }

    [Fact]
    public void Pairs_have_one_interval_as_counts_as_strata_and_as_a_model()
    {
        (int Case, int Control)[] pairs =
        [
            .. Enumerable.Repeat((1, 1), 4),
            .. Enumerable.Repeat((1, 0), 11),
            .. Enumerable.Repeat((0, 1), 3),
            .. Enumerable.Repeat((0, 0), 7),
        ];
        static double[][] Rows((int Case, int Control) pair, int set) =>
            [
                [1, pair.Case, set],
                [0, pair.Control, set],
            ];
        StudyData data = FromRows(["y", "x", "set"], pairs.SelectMany(Rows));

        Estimate counted = Study.MatchedPairs(4, 11, 3, 7).Paf();

        SameLimits(counted, data.Stratified(CaseControl, "y", "x", ["set"]).Paf());
        SameLimits(counted, data.ConditionalLogistic("y ~ x", "set").Paf("x"));
    }

    [Fact]
    public void A_cohort_whose_ratio_excludes_1_has_a_PAF_above_0_at_any_prevalence()
    {
        CohortStudy study = Study.Cohort(45, 1000, 25, 1000).WithExposurePrevalence(0.05);

        Assert.True(study.RiskRatio().Lower > 1);
        Assert.True(study.Paf().Lower > 0);
        Near(-0.0024, study.Paf(IntervalMethod.LogComplement).Lower, 5e-5);
    }

    [Fact]
    public void At_the_margin_both_intervals_stand_and_a_note_says_that_they_differ()
    {
        // Pearson's test finds an effect here, and the log interval of the risk ratio, 0.91 to 53.9, does not.
        CohortStudy study = Study.Cohort(7, 16, 1, 16);

        Estimate paf = study.Paf();

        Assert.True(paf.Lower > 0 && study.RiskRatio().Lower < 1);
        Assert.Equal(study.Paf(IntervalMethod.Score).Limits, paf.Limits);
        Notes(paf, "The PAF's interval excludes 0, but the ratio's includes 1");
    }

    [Fact]
    public void A_tables_PAF_has_a_note_just_where_it_differs_from_the_ratio()
    {
        ForAll(Gen.Select(Gen.Enum<StudyDesign>(), Gen.Int[0, 30].Array[4], Gen.Bool), Agrees, cases: 1500);

        static void Agrees((StudyDesign Design, int[] Counts, bool HasPrevalence) table)
        {
            int[] n = table.Counts;
            TwoByTwoStudy study = Study.Of(table.Design, n[0], n[1] + 1, n[2] + 1, n[3] + 1);
            bool usesLevin = table.HasPrevalence && table.Design is Cohort or PersonTime;
            study = usesLevin ? study.WithExposurePrevalence(0.05) : study;

            Agree(study.Paf(), study.Ratio(0.95));
        }
    }

    [Fact]
    public void A_pooled_PAF_has_a_note_just_where_it_differs_from_the_ratio()
    {
        ForAll(Gen.Select(Gen.Enum<StudyDesign>(), Gen.Int[1, 25].Array[8]), Agrees, cases: 1000);

        static void Agrees((StudyDesign Design, int[] Counts) tables)
        {
            StratifiedStudy study = Strata.Of(tables.Design, tables.Counts.Select(count => (double)count));

            Agree(study.Paf(), study.Pooled.Ratio(0.95));
        }
    }

    [Fact]
    public void A_models_PAF_has_a_note_just_where_it_differs_from_the_ratio()
    {
        ForAll(
            Gen.Select(Gen.Bool.Select(isCohort => isCohort ? Cohort : CaseControl), Gen.Int[1, 25].Array[8]),
            Agrees,
            cases: 300
        );

        static void Agrees((StudyDesign Design, int[] Counts) tables)
        {
            var rows = tables.Counts.Select((n, cell) => new double[] { cell % 2, cell / 2 % 2, cell / 4, n });
            RiskModel model = FromRows(["y", "x", "z", "n"], rows).Logistic(tables.Design, "y ~ x + z", "n");

            Agree(model.Paf("x"), model.Ratios()[0]);
        }
    }

    [Fact]
    public void An_occurrences_part_has_a_note_where_it_shows_an_effect_and_its_own_PAF_does_not()
    {
        // Nobody unexposed had a third episode, which with so few is no evidence.
        RecurrentStudy study = Study.Recurrent([40, 15, 5, 2], [50, 10, 3]);

        Assert.True(study.ByOccurrence()[2].Lower < 0);
        Assert.True(study.Parts()[2].Lower < 0);
        Assert.Equal(
            study.ByOccurrence().Zip(study.Parts(), (own, part) => own.Lower > 0 != part.Lower > 0),
            study.Parts().Select(IsBorderline)
        );
    }

    private static void Agree(Estimate paf, Estimate ratio)
    {
        Assert.True(paf.HasLimits);
        Assert.Equal((ratio.Lower > 1, ratio.Upper < 1) != (paf.Lower > 0, paf.Upper < 0), IsBorderline(paf));
    }

    private static bool IsBorderline(Estimate paf) => paf.Notes.Any(note => note.Contains("is borderline"));

    private static void SameLimits(Estimate expected, Estimate actual)
    {
        Close(expected.Lower, actual.Lower, absolute: 1e-9);
        Close(expected.Upper, actual.Upper, absolute: 1e-9);
    }

    private static RiskModel ExposureAlone(StudyDesign design, int[] n)
    {
        if (design == PersonTime)
        {
            return FromRows(
                    ["y", "x", "t"],
                    [
                        [n[0], 1, n[1]],
                        [n[2], 0, n[3]],
                    ]
                )
                .Poisson("y ~ x", "t");
        }

        double[][] cells =
        [
            [1, 1, n[0]],
            [0, 1, n[1]],
            [1, 0, n[2]],
            [0, 0, n[3]],
        ];
        return FromRows(["y", "x", "n"], cells).Logistic(design, "y ~ x", "n");
    }
}
