package org.bodybox.reference;

/** The five groups of GLI 2012, in the order of their columns in its tables. */
public enum Ethnicity {
    CAUCASIAN,
    AFRICAN_AMERICAN,
    NE_ASIAN,
    SE_ASIAN,
    OTHER
}
